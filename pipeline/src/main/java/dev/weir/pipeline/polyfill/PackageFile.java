package dev.weir.pipeline.polyfill;

import dev.weir.compiler.ChunkCompiler;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.ChunkResult;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.ModuleFormat;
import dev.weir.compiler.chunk.Role;
import dev.weir.compiler.chunk.Use;
import dev.weir.pipeline.lookup.Packed;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * One file of a polyfill package, lowered and in CommonJS form.
 *
 * @param function takes the variables of CommonJS, and the global object
 * @param optional those of the {@code requires} whose failure the file catches
 */
record PackageFile(
    String function, List<String> requires, List<String> optional, List<String> uses) {
  private static final String HEAD = "function(require,module,exports,global){";

  /**
   * Compiles a module or a CommonJS file.
   *
   * @throws ChunkException if it is neither
   */
  static PackageFile compile(String text, Lowering lowering) {
    String source = text.startsWith("#!") ? "//" + text.substring(2) : text;
    String prefix = "(" + HEAD;
    ChunkResult result;
    String code;
    try {
      // Inside a function, its variables are not globals and it may return.
      result = compile(prefix + source + "\n}).apply(this,arguments)", Role.SCRIPT, lowering);
      code = HEAD + result.code() + "\n}";
    } catch (ChunkException notCommonJs) {
      try {
        result = compile(source, Role.MODULE, lowering);
        code = HEAD + result.code() + "\n}";
      } catch (ChunkException notModule) {
        int offset = Math.min(notCommonJs.offset() - prefix.length(), source.length());
        throw notModule.offset() >= offset
            ? notModule
            : new ChunkException(offset, String.valueOf(notCommonJs.getMessage()));
      }
    }
    Map<String, Boolean> calls =
        ChunkCompiler.requires(result.module() ? result.code() : "(function(){" + source + "\n})");
    List<String> uses = new ArrayList<>(result.needs().helperUses());
    result.needs().uses().stream()
        .filter(use -> use.kind() == Use.Kind.PLAIN || use.kind() == Use.Kind.GUARDED)
        .forEach(use -> uses.add(use.name()));
    return new PackageFile(
        code,
        List.copyOf(calls.keySet()),
        calls.entrySet().stream().filter(Map.Entry::getValue).map(Map.Entry::getKey).toList(),
        uses);
  }

  private static ChunkResult compile(String source, Role role, Lowering lowering) {
    // Polyfills keep their names: a constructor's is part of what they supply.
    return ChunkCompiler.compile(
        source, ChunkSettings.standAlone(role, ModuleFormat.COMMONJS, lowering, Layout.COMPACT));
  }

  Packed.Writer encode() {
    return new Packed.Writer().text(function).texts(requires).texts(optional).texts(uses);
  }

  static PackageFile decode(Packed.Reader in) {
    return new PackageFile(in.text(), in.texts(), in.texts(), in.texts());
  }
}
