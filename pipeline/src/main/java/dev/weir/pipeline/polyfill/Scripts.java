package dev.weir.pipeline.polyfill;

import dev.weir.config.data.Digest;
import dev.weir.pipeline.chunk.ChunkSettings;
import dev.weir.pipeline.chunk.Layout;
import dev.weir.pipeline.chunk.Lowering;
import dev.weir.pipeline.chunk.ModuleFormat;
import dev.weir.pipeline.chunk.Role;
import dev.weir.pipeline.compile.ChunkCompiler;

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
