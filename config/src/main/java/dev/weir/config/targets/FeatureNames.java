package dev.weir.config.targets;

import dev.weir.config.Spelling;
import dev.weir.config.data.Digest;
import dev.weir.config.options.Origins;
import dev.weir.config.support.CoreJsCompat;
import dev.weir.config.support.FeatureSupport;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The syntax and the core-js modules that {@code include} or {@code exclude} names. */
public record FeatureNames(Set<String> syntax, List<String> modules) {
  /** Babel's plugins for what weir does in any case, or never does, as with ES3. */
  private static final List<String> WITHOUT_EFFECT =
      List.of(
          "transform-member-expression-literals",
          "transform-property-literals",
          "transform-reserved-words",
          "transform-modules-amd",
          "transform-modules-commonjs",
          "transform-modules-systemjs",
          "transform-modules-umd",
          "syntax-trailing-function-commas",
          "syntax-import-assertions",
          "syntax-import-attributes");

  /** Where core-js 3 changed more than the prefix. */
  private static final Map<String, String> RENAMED_MODULES =
      Map.of(
          "es.typed.array-buffer", "es.array-buffer.constructor",
          "es.typed.data-view", "es.data-view",
          "es.regexp.match", "es.string.match",
          "es.regexp.replace", "es.string.replace",
          "es.regexp.search", "es.string.search",
          "es.regexp.split", "es.string.split",
          "es.string.trim-left", "es.string.trim-start",
          "es.string.trim-right", "es.string.trim-end",
          "web.dom.iterable", "web.dom-collections.iterator");

  static FeatureNames of(String option, List<String> names, Origins origins, CoreJsCompat coreJs) {
    Set<String> syntax = new TreeSet<>();
    if (names.isEmpty()) {
      return new FeatureNames(syntax, List.of());
    }
    Map<String, String> plugins = plugins();
    List<String> known = new ArrayList<>(plugins.keySet());
    known.addAll(WITHOUT_EFFECT);
    known.addAll(coreJs.modules());
    Set<String> matched = new HashSet<>();
    for (String name : names) {
      List<String> matches = known.stream().filter(matcher(currentName(name), known)).toList();
      if (matches.isEmpty()) {
        throw origins.error(
            option,
            name,
            "\"%s\" in \"%s\" is neither a Babel plugin nor a core-js module.%s"
                .formatted(name, option, Spelling.suggest(currentName(name), known)));
      }
      matched.addAll(matches);
    }
    plugins.forEach(
        (name, plugin) -> {
          if (matched.contains(name)) {
            syntax.add(plugin);
          }
        });
    return new FeatureNames(syntax, coreJs.inOrder(matched));
  }

  /** One name that both have, or the empty string. */
  String sharedWith(FeatureNames other) {
    return syntax.stream()
        .filter(other.syntax::contains)
        .findFirst()
        .or(() -> modules.stream().filter(other.modules::contains).findFirst())
        .orElse("");
  }

  /** Today's name for a plugin of Babel 6 or 7, or for a module of core-js 2. */
  public static String currentName(String given) {
    String name =
        given
            .replaceFirst("^(@babel/|babel-)(plugin-)?", "")
            .replaceFirst("^(transform-es(2015|3)|proposal)-", "transform-")
            .replaceFirst("^es[67]\\.", "es.");
    return RENAMED_MODULES
        .getOrDefault(name, name)
        .replaceFirst("^es\\.typed\\.", "es.typed-array.");
  }

  private static Map<String, String> plugins() {
    Map<String, String> plugins = new TreeMap<>();
    FeatureSupport.syntax().forEach(id -> plugins.put(id, id));
    plugins.putAll(Digest.table("support/bugfixes.tsv"));
    plugins.put("check-es2015-constants", "transform-block-scoping");
    plugins.put("transform-dynamic-import", "javascript.operators.import");
    plugins.put("syntax-top-level-await", "javascript.operators.await.top_level");
    return plugins;
  }

  /** As in Babel, a name that is not known as it stands is a pattern for whole names. */
  private static Predicate<String> matcher(String name, List<String> known) {
    try {
      return known.contains(name) ? name::equals : Pattern.compile(name).asMatchPredicate();
    } catch (PatternSyntaxException e) {
      return name::equals;
    }
  }
}
