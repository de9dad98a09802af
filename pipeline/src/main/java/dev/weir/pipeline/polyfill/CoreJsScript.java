package dev.weir.pipeline.polyfill;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.config.options.PolyfillOptions;
import dev.weir.pipeline.script.Code;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * core-js modules, joined with all that they require.
 *
 * @param bytes of each module, with those of the files that it is the first to require
 */
record CoreJsScript(String code, Map<String, Integer> bytes) {

  /** Joins modules that are in core-js's order; those that this release lacks are left out. */
  static CoreJsScript of(
      Collection<String> modules, CoreJsFiles files, String version, PolyfillOptions options) {
    List<String> present =
        modules.stream().filter(module -> files.number("modules/" + module) >= 0).toList();
    Map<String, Integer> bytes = new LinkedHashMap<>();
    if (present.isEmpty()) {
      return new CoreJsScript("", bytes);
    }
    StringBuilder code = new StringBuilder("/*! core-js ");
    code.append(version).append(" | MIT licence | github.com/zloirock/core-js */\n");
    code.append("(function(){\"use strict\";");
    BitSet added = new BitSet();
    Map<String, String> levels = Configurator.levels(options);
    if (!levels.isEmpty()) {
      int configurator = files.number("configurator");
      add(configurator, files, added, code);
      code.append(files.file(configurator).variable());
      code.append('(').append(Code.object(levels)).append(");");
    }
    for (String module : present) {
      int start = code.length();
      add(files.number("modules/" + module), files, added, code);
      bytes.put(module, code.substring(start).getBytes(UTF_8).length);
    }
    return new CoreJsScript(code.append("})();\n").toString(), bytes);
  }

  private static void add(int number, CoreJsFiles files, BitSet added, StringBuilder code) {
    if (!added.get(number)) {
      added.set(number);
      CoreJsFiles.File file = files.file(number);
      file.requires().forEach(required -> add(required, files, added, code));
      code.append(file.code());
    }
  }
}
