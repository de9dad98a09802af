package dev.weir.compiler.regex;

import dev.weir.compiler.data.Bundled;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * The members of each property that {@code \p} can name. A line of the table holds a property's
 * spellings, the distances between its range bounds in base 36, and its strings.
 */
public final class UnicodeProperties {
  private static final String TABLE = "regex/unicode-properties.tsv";
  private static final Map<String, String[]> ROWS = read();

  private UnicodeProperties() {}

  static boolean exists(String name) {
    return ROWS.containsKey(canonical(name));
  }

  /** See {@code ChunkCompiler.unicodeProperties}. */
  public static Map<String, String> table(Collection<String> names, boolean all) {
    Map<String, String> table = new TreeMap<>();
    (all ? ROWS.keySet() : names)
        .stream()
            .filter(name -> exists(name) && !hasStrings(name))
            .map(UnicodeProperties::row)
            .forEach(row -> table.put(row[0], row[1]));
    return table;
  }

  static boolean hasStrings(String name) {
    return !row(name)[2].isEmpty();
  }

  static Members members(String name) {
    String[] row = row(name);
    String[] distances = words(row[1]);
    int[] bounds = new int[distances.length];
    int bound = 0;
    for (int i = 0; i < bounds.length; i++) {
      bound += Integer.parseInt(distances[i], 36);
      bounds[i] = bound;
    }
    return new Members(CodePoints.ofBounds(bounds), Set.of(words(row[2])));
  }

  private static String[] row(String name) {
    return Objects.requireNonNull(ROWS.get(canonical(name)));
  }

  private static String canonical(String name) {
    int equals = name.indexOf('=');
    return switch (name.substring(0, equals + 1)) {
      case "General_Category=" -> "gc" + name.substring(equals);
      case "Script=" -> "sc" + name.substring(equals);
      case "Script_Extensions=" -> "scx" + name.substring(equals);
      default -> name;
    };
  }

  private static String[] words(String text) {
    return text.isEmpty() ? new String[0] : text.split(" ", -1);
  }

  private static Map<String, String[]> read() {
    Map<String, String[]> rows = new HashMap<>();
    for (String line : Bundled.text(TABLE).lines().toList()) {
      String[] row = line.split("\t", -1);
      for (String name : words(row[0])) {
        rows.put(name, row);
      }
    }
    return rows;
  }
}
