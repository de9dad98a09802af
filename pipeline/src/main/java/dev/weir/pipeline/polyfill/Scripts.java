package dev.weir.pipeline.polyfill;

import dev.weir.compiler.ChunkCompiler;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.ModuleFormat;
import dev.weir.compiler.chunk.Role;
import dev.weir.config.data.Digest;

/** Code from other packages, as polyfill chunks hold it. */
final class Scripts {
  private Scripts() {}

  static String resource(String name) {
    return Digest.text("/dev/weir/pipeline/polyfill/" + name);
  }

  static String minify(String es5) {
    ChunkSettings settings =
        ChunkSettings.standAlone(Role.SCRIPT, ModuleFormat.ES, Lowering.NONE, Layout.SHORT_NAMES);
    return ChunkCompiler.compile(es5, settings).code().strip();
  }
}
