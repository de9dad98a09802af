package dev.weir.config.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads the files that {@code data/digests} write. Most are tables: a row a line, with a tab after
 * its key, and spaces between its cells.
 */
public final class Digest {
  private Digest() {}

  public static Optional<String> find(String name) {
    try (InputStream in = Digest.class.getResourceAsStream(name)) {
      return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String text(String name) {
    Optional<String> text = find(name);
    if (text.isEmpty()) {
      throw new IllegalStateException("This build of weir lacks its data file " + name);
    }
    return text.get();
  }

  /** The rows of a table by key, in order, with their cells not yet split. */
  public static Map<String, String> table(String name) {
    return rows(text(name));
  }

  public static Map<String, String> rows(String text) {
    Map<String, String> rows = new LinkedHashMap<>();
    int start = 0;
    while (start < text.length()) {
      int tab = text.indexOf('\t', start);
      int end = text.indexOf('\n', tab);
      rows.put(text.substring(start, tab), text.substring(tab + 1, end));
      start = end + 1;
    }
    return Collections.unmodifiableMap(rows);
  }

  public static List<String> cells(String row) {
    return row.isEmpty() ? List.of() : List.of(row.split(" ", -1));
  }

  /** The version of an npm package that this build was made from. */
  public static String version(String packageName) {
    return Versions.BY_PACKAGE.getOrDefault(packageName, "");
  }

  private static final class Versions {
    static final Map<String, String> BY_PACKAGE = table("versions.tsv");
  }
}
