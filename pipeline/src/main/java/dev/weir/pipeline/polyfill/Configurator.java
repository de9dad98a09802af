package dev.weir.pipeline.polyfill;

import dev.weir.compiler.builtins.BuiltIn;
import dev.weir.compiler.builtins.BuiltIns;
import dev.weir.config.Spelling;
import dev.weir.config.options.Options;
import dev.weir.config.options.PolyfillOptions;
import dev.weir.config.support.CoreJsCompat;
import dev.weir.pipeline.script.Code;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** The options that tell core-js, at run time, when to trust a browser's own built-ins. */
final class Configurator {
  private Configurator() {}

  /** core-js takes {@code Array#at} and {@code array.prototype.at} alike. */
  static String key(String name) {
    return name.replace("#", ".").replace(BuiltIn.PROTOTYPE, ".").toLowerCase(Locale.ROOT);
  }

  /** The options that are set, each with its list as code. */
  static Map<String, String> levels(PolyfillOptions options) {
    Map<String, String> levels = new TreeMap<>();
    given(options).forEach((option, names) -> levels.put(option, Code.array(names)));
    return levels;
  }

  /** Refuses a name that core-js would ignore in silence. A project's own release may know more. */
  static void check(Options options, CoreJsCompat coreJs) {
    if (coreJs.ownCoreJs().isEmpty()) {
      given(options.polyfills())
          .forEach((option, names) -> names.forEach(name -> check(option, name, options)));
    }
  }

  private static void check(String option, String name, Options options) {
    List<String> known =
        BuiltIns.all().stream()
            .filter(builtIn -> !builtIn.proposalModules().isEmpty())
            .map(BuiltIn::name)
            .toList();
    if (!name.endsWith("Error")
        && known.stream().noneMatch(other -> key(other).equals(key(name)))) {
      throw options
          .origins()
          .error(
              option,
              name,
              "core-js has no built-in \"%s\".%s".formatted(name, Spelling.suggest(name, known)));
    }
  }

  private static Map<String, List<String>> given(PolyfillOptions options) {
    Map<String, List<String>> lists = new TreeMap<>();
    lists.put("useNative", options.useNative());
    lists.put("usePolyfill", options.usePolyfill());
    lists.put("useFeatureDetection", options.useFeatureDetection());
    lists.values().removeIf(List::isEmpty);
    return lists;
  }
}
