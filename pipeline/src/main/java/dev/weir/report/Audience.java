package dev.weir.report;

import dev.weir.config.support.Targets;
import dev.weir.config.support.Version;
import dev.weir.config.targets.BrowserList;
import java.util.List;

/**
 * How many people use an app's targets, in percent.
 *
 * @param region the statistics to go by
 */
record Audience(Targets targets, BrowserList statistics, String region) {

  /** Those on any targeted version of an engine. */
  double ofEngine(String engine) {
    return statistics.coverage(targets.browsersOf(engine), region);
  }

  /** Those on its oldest targeted version. */
  double ofOldest(String engine) {
    Version oldest = Version.parse(targets.oldest().getOrDefault(engine, ""));
    List<String> browsers =
        targets.browsersOf(engine).stream()
            .filter(browser -> Version.parse(browser).equals(oldest))
            .toList();
    return statistics.coverage(browsers, region);
  }
}
