package dev.weir.pipeline.styles;

import dev.weir.compiler.css.sheet.Vocabulary;
import dev.weir.config.support.Targets;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Browsers that get the same legacy sheets. So one that has layers keeps them, whoever else is a
 * target.
 *
 * @param lacking the ids of the {@link Vocabulary} that they lack, and each with the aliases that
 *     they need
 */
record Generation(NavigableSet<String> lacking) {
  private static final Targets LAYERS =
      Targets.ofVersions(Map.of("chrome", "99", "firefox", "97", "safari", "15.4"));
  private static final Targets COLOURS =
      Targets.ofVersions(Map.of("chrome", "131", "firefox", "137", "safari", "18.2"));
  private static final Targets TODAY =
      Targets.ofVersions(Map.of("chrome", "9999", "firefox", "9999", "safari", "9999"));

  /** From the oldest to the newest. */
  static List<Generation> of(Targets targets) {
    List<Generation> all = Stream.generate(() -> new Generation(new TreeSet<>())).limit(3).toList();
    for (Vocabulary.Entry entry : Vocabulary.all()) {
      List<String> browsers = targets.lackingFeature(entry.mdn());
      if (!browsers.isEmpty()) {
        all.get(0).add(entry, browsers);
        all.get(1).add(entry, LAYERS.lackingFeature(entry.mdn()));
        all.get(2).add(entry, COLOURS.lackingFeature(entry.mdn()));
      }
    }
    return all;
  }

  /**
   * What one of today's browsers lacks sends nobody to the legacy sheets, unless a prefix makes it
   * work there.
   */
  static boolean isTested(String id) {
    Vocabulary.Entry entry = Vocabulary.of(id);
    List<String> today = TODAY.lackingFeature(entry.mdn());
    return !entry.test().isEmpty()
        && today.stream().allMatch(browser -> !id.startsWith(":") && browser.startsWith("safari"));
  }

  private void add(Vocabulary.Entry entry, List<String> browsers) {
    for (String browser : browsers) {
      lacking.add(entry.id());
      String vendor =
          browser.startsWith("firefox")
              ? "-moz-"
              : browser.startsWith("ie ") || browser.matches("edge 1\\d") ? "-ms-" : "-webkit-";
      entry.aliases().stream()
          .filter(alias -> alias.contains(vendor))
          .forEach(alias -> lacking.add(entry.id() + " " + alias));
    }
  }
}
