package dev.weir.pipeline.polyfill;

import dev.weir.compiler.chunk.PatternUses;
import java.util.ArrayList;
import java.util.List;

/** What weir supplies beyond core-js, as {@code data/web-apis.mjs} lists it. */
final class WebFeatures {
  enum Kind {
    POLYFILL,
    /** A built-in that is there but may be faulty, and that core-js mends. */
    FAULT,
    ONLY_IN_LEGACY
  }

  /**
   * Something that a browser may lack.
   *
   * @param remedy the number of its polyfill or, for a fault, its core-js module
   * @param check code for the gate
   * @param insecure whether even current browsers lack it on a page that is not served over HTTPS
   */
  record Feature(
      Kind kind,
      String name,
      String remedy,
      String supportId,
      String check,
      Triggers triggers,
      boolean insecure) {
    Polyfill polyfill() {
      return POLYFILLS.get(Integer.parseInt(remedy));
    }

    boolean isAboutPatterns() {
      return triggers.with.contains(PatternUses.AT_RUN_TIME);
    }
  }

  /**
   * The uses that call for a feature.
   *
   * @param relied where the app relies on them
   * @param mentioned even where it only reads or tests them
   * @param with of which it must have one too
   */
  record Triggers(List<String> relied, List<String> mentioned, List<String> with) {}

  /**
   * Code that supplies some features.
   *
   * @param needs the features that it builds on
   */
  record Polyfill(
      int number,
      String file,
      String packageName,
      boolean forPages,
      List<String> needs,
      List<String> builtIns,
      String differs) {
    String code() {
      return Scripts.resource("web/" + number + ".js");
    }
  }

  /** In the order in which they must run. */
  static final List<Polyfill> POLYFILLS = readPolyfills();

  static final List<Feature> ALL =
      rows("features").stream()
          .map(
              row ->
                  new Feature(
                      Kind.valueOf(row[0]),
                      row[1],
                      row[2],
                      row[3],
                      row[4],
                      new Triggers(list(row[5]), list(row[6]), list(row[7])),
                      !row[8].isEmpty()))
          .toList();

  private WebFeatures() {}

  static Feature named(String name) {
    return ALL.stream().filter(feature -> feature.name.equals(name)).findFirst().orElseThrow();
  }

  private static List<Polyfill> readPolyfills() {
    List<Polyfill> all = new ArrayList<>();
    for (String[] row : rows("polyfills")) {
      all.add(
          new Polyfill(
              all.size(), row[0], row[1], !row[2].isEmpty(), list(row[3]), list(row[4]), row[5]));
    }
    return List.copyOf(all);
  }

  private static List<String[]> rows(String table) {
    return Scripts.resource("web/" + table + ".tsv")
        .lines()
        .map(line -> line.split("\t", -1))
        .toList();
  }

  private static List<String> list(String cell) {
    return cell.isEmpty() ? List.of() : List.of(cell.split(",", -1));
  }
}
