package dev.weir.config.support;

import dev.weir.config.Spelling;
import dev.weir.config.data.Digest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Which engines have a feature, from MDN's browser-compat-data and, for syntax, from Babel's. Each
 * top-level part of MDN's data ({@code api}, {@code css}…) is loaded when it is first asked for.
 */
public final class FeatureSupport {
  /** The row that names the engines. */
  private static final String HEADER = "#";

  private static final String NEVER = "-";
  private static final String UNKNOWN = "?";
  private static final Map<String, Map<String, String>> TABLES = new ConcurrentHashMap<>();

  private FeatureSupport() {}

  /** Whether MDN has this id, such as {@code api.fetch} or {@code javascript.builtins.Proxy}. */
  public static boolean exists(String id) {
    return id.contains(".") && mdn(id).containsKey(id);
  }

  /** A sentence that offers the id nearest to a wrong one, or nothing. */
  public static String suggest(String id) {
    Set<String> near = mdn(id).keySet();
    return near.isEmpty()
        ? Spelling.suggest("api." + id, mdn("api.").keySet())
        : Spelling.suggest(id, near);
  }

  /** The names of all that weir supplies beyond core-js. */
  public static List<String> webApis() {
    return Digest.text("web-apis.txt").lines().toList();
  }

  /** The ids of all syntax above ES5, which are those of the compiler's {@code Syntax}. */
  public static List<String> syntax() {
    return table("syntax").keySet().stream()
        .filter(id -> !id.equals(HEADER) && !id.equals("es5"))
        .toList();
  }

  static List<String> lackingSyntax(Targets targets, String id) {
    return lacking(targets, table("syntax"), id, false);
  }

  static List<String> belowEs5(Targets targets) {
    return lacking(targets, table("syntax"), "es5", false);
  }

  static List<String> lacking(Targets targets, String id, boolean whole) {
    return lacking(targets, mdn(id), id, whole);
  }

  /** A cell is the first version with the feature and, after a slash, the first with all of it. */
  private static List<String> lacking(
      Targets targets, Map<String, String> table, String id, boolean whole) {
    List<String> cells = Digest.cells(Objects.requireNonNull(table.get(id), id));
    if (targets.oldest().isEmpty()) {
      return targets.unknown();
    }
    List<String> engines = Digest.cells(table.getOrDefault(HEADER, ""));
    List<String> lacking = new ArrayList<>();
    for (Map.Entry<String, String> target : targets.oldest().entrySet()) {
      int column = engines.indexOf(target.getKey());
      String cell = column < 0 ? UNKNOWN : cells.get(column);
      int slash = cell.indexOf('/');
      String first =
          slash < 0 ? cell : whole ? cell.substring(slash + 1) : cell.substring(0, slash);
      if (first.equals(NEVER)
          || (!first.equals(UNKNOWN)
              && Version.parse(target.getValue()).isBefore(Version.parse(first)))) {
        lacking.add(targets.name(target.getKey()));
      }
    }
    return List.copyOf(lacking);
  }

  private static Map<String, String> mdn(String id) {
    String part = id.substring(0, Math.max(0, id.indexOf('.')));
    return part.chars().allMatch(Character::isLowerCase) ? table("mdn-" + part) : Map.of();
  }

  private static Map<String, String> table(String name) {
    return TABLES.computeIfAbsent(
        name,
        key -> {
          Optional<String> text = Digest.find("support/" + key + ".tsv");
          return text.isEmpty() ? Map.of() : Digest.rows(text.get());
        });
  }
}
