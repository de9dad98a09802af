package dev.weir.pipeline.site;

import dev.weir.pipeline.manifest.JsonTree;
import dev.weir.pipeline.urls.Resolved;
import dev.weir.pipeline.urls.Urls;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The import maps of one page, merged. The first rule for a specifier wins, as in browsers. */
public final class ImportMap {
  private static final String TOP_LEVEL = "";
  private static final String STRING = "\"(?:[^\"\\\\]++|\\\\.)*+\"";

  /** Any string, with its value if it is the key of another. */
  private static final Pattern MEMBER =
      Pattern.compile("(" + STRING + "\\s*:\\s*)" + STRING + "|" + STRING);

  private final AppUrls urls;
  private final String base;

  /** The most specific scope comes first, and so the top level last. */
  private final Map<String, Map<String, String>> scopes = new TreeMap<>(Comparator.reverseOrder());

  ImportMap(AppUrls urls, String base) {
    this.urls = urls;
    this.base = base;
  }

  void add(Map<String, Object> json) {
    addRules(TOP_LEVEL, json.get("imports"));
    JsonTree.members(json.get("scopes"))
        .forEach((scope, rules) -> addRules(locate(base, scope), rules));
  }

  /** Where a rule sends the specifier, or null if none applies. */
  @Nullable Resolved resolve(String importer, String specifier) {
    String key = key(importer, specifier);
    String from = urls.canonical(importer);
    for (Map.Entry<String, Map<String, String>> scope : scopes.entrySet()) {
      String rule = null;
      if (scope.getKey().equals(TOP_LEVEL) || covers(scope.getKey(), from)) {
        for (String candidate : scope.getValue().keySet()) {
          if (covers(candidate, key) && (rule == null || candidate.length() > rule.length())) {
            rule = candidate;
          }
        }
      }
      if (rule != null) {
        return urls.resolve(base, scope.getValue().get(rule) + key.substring(rule.length()));
      }
    }
    return null;
  }

  /** The map's text with new values under {@code integrity}, however its strings are escaped. */
  public static String withIntegrity(String json, BinaryOperator<String> valueForUrlAndOldValue) {
    Map<String, Object> pinned =
        JsonTree.members(JsonTree.members(JsonTree.parse(json)).get("integrity"));
    return MEMBER
        .matcher(json)
        .replaceAll(
            found -> {
              String text = found.group();
              for (var member : JsonTree.members(JsonTree.parse("{" + text + "}")).entrySet()) {
                if (member.getValue() instanceof String old
                    && old.equals(pinned.get(member.getKey()))) {
                  String value = valueForUrlAndOldValue.apply(member.getKey(), old);
                  text = value.equals(old) ? text : found.group(1) + '"' + value + '"';
                }
              }
              return Matcher.quoteReplacement(text);
            });
  }

  private void addRules(String scope, @Nullable Object json) {
    Map<String, String> rules = scopes.computeIfAbsent(scope, _ -> new HashMap<>());
    JsonTree.members(json)
        .forEach(
            (specifier, target) -> {
              if (target instanceof String url) {
                rules.putIfAbsent(key(base, specifier), url);
              }
            });
  }

  private String key(String from, String specifier) {
    return Urls.isUrlSpecifier(specifier) ? locate(from, specifier) : specifier;
  }

  private String locate(String from, String url) {
    return urls.canonical(Urls.join(from, url));
  }

  private static boolean covers(String rule, String name) {
    return rule.endsWith("/") ? name.startsWith(rule) : name.equals(rule);
  }
}
