package dev.weir.compiler.css.sheet;

import dev.weir.compiler.data.Bundled;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * All that a browser may lack: each {@link Feature}, and the selectors and prefixes of MDN's data.
 */
public final class Vocabulary {
  /**
   * Something that a browser may lack.
   *
   * @param id a feature's name, or as CSS writes it: {@code :focus-visible} with one colon, {@code
   *     user-select}, {@code position:sticky}
   * @param test a condition for {@code CSS.supports}, or else code; empty if nothing lowers it
   * @param aliases its names with a vendor's prefix
   */
  public record Entry(String id, String title, String mdn, String test, List<String> aliases) {
    public boolean hasCondition() {
      return test.startsWith("(") || test.startsWith("selector(");
    }
  }

  private static final Map<String, Entry> ENTRIES = read();

  private Vocabulary() {}

  public static Collection<Entry> all() {
    return ENTRIES.values();
  }

  public static Entry of(String id) {
    return Objects.requireNonNull(ENTRIES.get(id), id);
  }

  private static Map<String, Entry> read() {
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (Feature feature : Feature.values()) {
      entries.put(feature.name(), feature.entry());
    }
    Bundled.text("css/vocabulary.tsv")
        .lines()
        .map(line -> List.of(line.split("\t", -1)))
        .forEach(
            row ->
                entries.put(
                    row.get(0),
                    new Entry(
                        row.get(0),
                        row.get(1),
                        row.get(2),
                        row.get(3),
                        row.subList(4, row.size()))));
    return Collections.unmodifiableMap(entries);
  }
}
