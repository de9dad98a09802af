package dev.weir.config.targets;

import dev.weir.config.ConfigException;
import dev.weir.config.Spelling;
import dev.weir.config.browserslist.Browserslist;
import dev.weir.config.browserslist.Queries;
import dev.weir.config.options.TargetSpec;
import dev.weir.config.options.TargetSpec.EsModules;
import dev.weir.config.support.CoreJsCompat;
import dev.weir.config.support.Targets;
import dev.weir.config.support.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Reduces a {@link TargetSpec} to the oldest version of each engine. */
final class Engines {
  /** Those that compatibility data covers, under core-js-compat's names. */
  private static final List<String> KNOWN =
      List.of(
          "android",
          "bun",
          "chrome",
          "chrome-android",
          "cloudflare",
          "deno",
          "edge",
          "electron",
          "firefox",
          "firefox-android",
          "gas",
          "hermes",
          "ie",
          "ios",
          "ladybird",
          "node",
          "opera",
          "opera-android",
          "phantom",
          "quest",
          "react-native",
          "rhino",
          "safari",
          "samsung",
          "yandex-android");

  private Engines() {}

  static Targets resolve(
      TargetSpec spec, Browserslist project, CoreJsCompat coreJs, boolean mobileToDesktop) {
    List<String> browsers = new ArrayList<>();
    if (spec.esModules() == EsModules.ONLY) {
      new TreeMap<>(coreJs.tables().esModules())
          .forEach(
              (engine, version) -> {
                if (KNOWN.contains(engine)) {
                  browsers.add(engine + " " + version);
                }
              });
    } else if (!spec.queries().isEmpty()) {
      browsers.addAll(project.select(new Queries(spec.queries(), spec.place()), mobileToDesktop));
    }
    for (Map.Entry<String, String> entry : spec.versions().entrySet()) {
      browsers.add(
          browser(entry.getKey().toLowerCase(Locale.ROOT), entry.getValue(), spec, project));
    }
    SortedMap<String, String> oldest = new TreeMap<>();
    for (String browser : browsers) {
      String engine = Targets.engineOf(browser);
      String version = browser.substring(browser.indexOf(' ') + 1);
      String before = oldest.get(engine);
      if (KNOWN.contains(engine)
          && (before == null || !Version.parse(before).isBefore(Version.parse(version)))) {
        oldest.put(
            engine,
            version.equalsIgnoreCase("tp") || version.equalsIgnoreCase("latest")
                ? String.valueOf(Version.PREVIEW.major())
                : version);
      }
    }
    return spec.esModules() == EsModules.INTERSECT
        ? withModules(browsers, oldest, coreJs.tables().esModules())
        : new Targets(browsers, oldest);
  }

  private static String browser(
      String name, String version, TargetSpec spec, Browserslist project) {
    String browser = name + " " + version;
    String engine = Targets.engineOf(browser);
    if (name.contains(" ")
        || (!KNOWN.contains(engine) && !project.data().agents().containsKey(engine))) {
      throw new ConfigException(
          spec.place(), "there is no engine \"" + name + "\"." + Spelling.suggest(name, KNOWN));
    }
    if (engine.equals("node") && version.equals("current")) {
      return project.select(new Queries(List.of("current node"), spec.place()), false).getFirst();
    }
    if (!version.matches("(?i)tp|latest|all|[\\^~v]?\\d[\\d.-]*")) {
      throw new ConfigException(spec.place(), "\"" + version + "\" is not a version of " + name);
    }
    return browser;
  }

  /** Raises each engine to its first version with ES modules, and drops those that have none. */
  private static Targets withModules(
      List<String> browsers, SortedMap<String, String> oldest, Map<String, String> first) {
    SortedMap<String, String> raised = new TreeMap<>();
    oldest.forEach(
        (engine, version) -> {
          String since = first.get(engine);
          if (since != null) {
            raised.put(
                engine, Version.parse(version).isBefore(Version.parse(since)) ? since : version);
          }
        });
    List<String> kept = new ArrayList<>();
    for (String browser : browsers) {
      String since = raised.get(Targets.engineOf(browser));
      if (since != null && !Version.parse(browser).isBefore(Version.parse(since))) {
        kept.add(browser);
      }
    }
    raised.forEach(
        (engine, version) -> {
          if (kept.stream().noneMatch(browser -> Targets.engineOf(browser).equals(engine))) {
            kept.add(engine + " " + version);
          }
        });
    return new Targets(kept, raised);
  }
}
