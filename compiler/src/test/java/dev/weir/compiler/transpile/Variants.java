package dev.weir.compiler.transpile;

import dev.weir.compiler.ChunkCompiler;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.ModuleFormat;
import dev.weir.compiler.chunk.Role;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.config.support.Targets;
import dev.weir.config.targets.TargetResolver;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The ways in which tests lower a script: fully, and as far as real generations of browser need.
 */
final class Variants {
  private Variants() {}

  static Map<String, ChunkSettings> all() {
    Map<String, ChunkSettings> all = new LinkedHashMap<>();
    all.put("ES5", script(Lowering.ES5, Layout.COMPACT));
    all.put(
        "ES5, readable, spec",
        script(new Lowering(Lowering.ES5.syntax(), false, true), Layout.READABLE));
    all.put("ES5, fully minified", script(Lowering.ES5, Layout.OPTIMISED));
    all.put("chrome 64, fully minified", script(lowering("chrome 64"), Layout.OPTIMISED));
    all.put("nothing lowered", script(Lowering.NONE, Layout.COMPACT));
    for (String query :
        List.of(
            "chrome 47",
            "chrome 49",
            "chrome 54",
            "chrome 64",
            "chrome 80",
            "safari 10",
            "safari 14",
            "firefox 45")) {
      all.put(query, script(lowering(query), Layout.COMPACT));
    }
    for (Syntax alone :
        List.of(
            Syntax.GENERATORS,
            Syntax.BLOCK_SCOPING,
            Syntax.CLASSES,
            Syntax.DESTRUCTURING,
            Syntax.ARROW_FUNCTIONS,
            Syntax.PARAMETERS,
            Syntax.SPREAD)) {
      all.put("only " + alone, script(new Lowering(Set.of(alone), false, false), Layout.COMPACT));
      all.put(
          "all but " + alone,
          script(
              new Lowering(EnumSet.complementOf(EnumSet.of(alone)), false, false), Layout.COMPACT));
    }
    return all;
  }

  static Lowering lowering(String query) {
    Targets targets = TargetResolver.builtIn(query);
    return new Lowering(
        Stream.of(Syntax.values())
            .filter(syntax -> !targets.lackingSyntax(syntax.id()).isEmpty())
            .collect(Collectors.toSet()),
        false,
        false);
  }

  static ChunkSettings script(Lowering lowering, Layout layout) {
    return ChunkSettings.standAlone(Role.SCRIPT, ModuleFormat.ES, lowering, layout);
  }

  /** Only in minified code are functions copied. */
  static String minified(String script) {
    return ChunkCompiler.compile(script, script(Lowering.NONE, Layout.COMPACT)).code();
  }

  static String read(String path) {
    try {
      return Files.readString(Path.of(path));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
