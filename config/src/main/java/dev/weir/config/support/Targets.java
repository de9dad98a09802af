package dev.weir.config.support;

import dev.weir.config.browserslist.Browserslist;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Resolved targets. The methods that say who lacks something give names such as {@code ie 11}, one
 * for each engine, and none if all have it.
 *
 * @param browsers all that the query selected, as browserslist names them
 * @param oldest the oldest version of each engine, under core-js-compat's names and as written.
 *     Browsers that no compatibility data covers, such as Opera Mini, are not in it. If it is
 *     empty, the targets lack everything.
 */
public record Targets(List<String> browsers, SortedMap<String, String> oldest) {
  public Targets {
    browsers = List.copyOf(browsers);
    oldest = Collections.unmodifiableSortedMap(new TreeMap<>(oldest));
  }

  public static Targets ofVersions(Map<String, String> versions) {
    SortedMap<String, String> oldest = new TreeMap<>(versions);
    List<String> browsers = new ArrayList<>();
    for (Map.Entry<String, String> target : oldest.entrySet()) {
      browsers.add(target.getKey() + " " + target.getValue());
    }
    return new Targets(browsers, oldest);
  }

  public List<String> lackingSyntax(String id) {
    return FeatureSupport.lackingSyntax(this, id);
  }

  /**
   * The targets that do not have a feature at all.
   *
   * @param id one for which {@link FeatureSupport#exists} holds
   */
  public List<String> lackingFeature(String id) {
    return FeatureSupport.lacking(this, id, false);
  }

  /** As {@link #lackingFeature}, with those that implement it only in part. */
  public List<String> lackingWholeFeature(String id) {
    return FeatureSupport.lacking(this, id, true);
  }

  /** The targets that cannot even parse ES5, or have no getters and setters. */
  public List<String> belowEs5() {
    return oldest.isEmpty() ? List.of() : FeatureSupport.belowEs5(this);
  }

  /** The selected browsers that belong to one of the engines of {@link #oldest}. */
  public List<String> browsersOf(String engine) {
    return browsers.stream().filter(browser -> engineOf(browser).equals(engine)).toList();
  }

  /** The engine of a browser such as {@code ios_saf 12.2}, which need not be a known one. */
  public static String engineOf(String browser) {
    String name = Browserslist.canonicalName(browser.substring(0, browser.indexOf(' ')));
    return switch (name) {
      case "and_chr" -> "chrome-android";
      case "and_ff" -> "firefox-android";
      case "ie_mob" -> "ie";
      case "ios_saf" -> "ios";
      case "oculus" -> "quest";
      case "op_mob", "opera_mobile" -> "opera-android";
      case "react", "reactnative" -> "react-native";
      case "ya_android" -> "yandex-android";
      default -> name;
    };
  }

  /** An engine with its oldest version. */
  public String name(String engine) {
    return engine + " " + Version.parse(oldest.getOrDefault(engine, ""));
  }

  /** Who lacks everything when no engine is known. */
  List<String> unknown() {
    return browsers.isEmpty() ? List.of("any browser") : browsers;
  }

  /** All that the output depends on, so it serves in cache keys. */
  @Override
  public String toString() {
    List<String> names = new ArrayList<>();
    for (String engine : oldest.keySet()) {
      names.add(name(engine));
    }
    return String.join(", ", names);
  }
}
