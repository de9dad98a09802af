package dev.weir.config.targets;

import dev.weir.config.browserslist.Browserslist;
import java.util.List;

/** Selected browsers, and the statistics that say how many people use them. */
public final class BrowserList {
  private final List<String> browsers;
  private final List<String> warnings;
  private final Browserslist project;

  BrowserList(List<String> browsers, List<String> warnings, Browserslist project) {
    this.browsers = browsers;
    this.warnings = List.copyOf(warnings);
    this.project = project;
  }

  /** Names such as {@code ie 11}. */
  public List<String> browsers() {
    return browsers;
  }

  public List<String> warnings() {
    return warnings;
  }

  /**
   * The percentage of users who have one of these browsers.
   *
   * @param region {@code global}, {@code my stats}, or a code such as {@code US} or {@code alt-eu}
   * @throws ConfigException if there are no such statistics
   */
  public double coverage(String region) {
    return coverage(browsers, region);
  }

  /** The same for other browsers, by the same statistics. */
  public double coverage(List<String> others, String region) {
    return project.coverage(others, region);
  }
}
