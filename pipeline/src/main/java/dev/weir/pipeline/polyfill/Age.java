package dev.weir.pipeline.polyfill;

import dev.weir.config.support.Targets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The generations of browsers with modules. Each gets one file of core-js, which also serves the
 * later.
 */
public enum Age {
  OF_2018(
      "",
      "html.elements.script.nomodule",
      Map.of("chrome", "61", "edge", "16", "firefox", "60", "safari", "11", "ios", "11")),
  OF_2020(
      "String.prototype.replaceAll",
      "javascript.builtins.String.replaceAll",
      Map.of("chrome", "85", "firefox", "77", "safari", "13.1", "ios", "13.4")),
  OF_2022(
      "Intl.supportedValuesOf",
      "javascript.builtins.Intl.supportedValuesOf",
      Map.of("chrome", "99", "firefox", "93", "safari", "15.4", "ios", "15.4")),
  OF_2024(
      "Promise.withResolvers",
      "javascript.builtins.Promise.withResolvers",
      Map.of("chrome", "119", "firefox", "121", "safari", "17.4", "ios", "17.4"));

  /**
   * The gate itself checks only what a browser of this age may lack. Apps seldom polyfill its
   * probe.
   */
  public static final Age RECENT = OF_2022;

  private final String probe;
  private final String mdnId;

  @SuppressWarnings("ImmutableEnumChecker") // It is a record of unmodifiable collections.
  private final Targets first;

  Age(String probe, String mdnId, Map<String, String> first) {
    this.probe = probe;
    this.mdnId = mdnId;
    this.first = new Targets(List.of(), new TreeMap<>(first));
  }

  /** The built-in by which the gate knows a browser to be at least this new. */
  public String probe() {
    return probe;
  }

  /** The first browsers that have it. */
  Targets first() {
    return first;
  }

  boolean isReachedBy(Targets browser) {
    return browser.lackingFeature(mdnId).isEmpty();
  }

  String year() {
    return name().substring("OF_".length());
  }
}
