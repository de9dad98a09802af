package dev.weir.config.reader;

import dev.weir.config.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The keys of {@code weir.json}. A test holds the schema and the manual to these lists. */
final class OptionNames {
  /** Options that can differ between apps. */
  static final List<String> OF_APP =
      List.of(
          "targets",
          "modernTargets",
          "browserslistEnv",
          "stats",
          "configPath",
          "ignoreBrowserslistConfig",
          "ignoreUnknownVersions",
          "dangerousExtend",
          "mobileToDesktop",
          "renderLegacyChunks",
          "renderModernChunks",
          "modules",
          "include",
          "exclude",
          "forceAllTransforms",
          "loose",
          "spec",
          "debug",
          "assumptions",
          "minify",
          "sourcemap",
          "promiseExportName",
          "promiseImportName",
          "polyfills",
          "modernPolyfills",
          "additionalLegacyPolyfills",
          "additionalModernPolyfills",
          "webApis",
          "externalSystemJS",
          "useBuiltIns",
          "corejs",
          "useNative",
          "usePolyfill",
          "useFeatureDetection",
          "pure",
          "customPolyfills",
          "base",
          "publicPath",
          "inlineScripts",
          "gate",
          "lowerInPlace",
          "sharedPolyfills",
          "css",
          "entries",
          "stableNames",
          "passThrough");

  /** Options that stand at the top level only. */
  static final List<String> OF_RUN =
      List.of(
          "$schema",
          "apps",
          "out",
          "cache",
          "cacheDir",
          "cacheSize",
          "threads",
          "keepGoing",
          "report",
          "remoteCache",
          "cluster");

  private OptionNames() {}

  static void checkTopLevel(Map<String, Json> values) {
    List<String> known = new ArrayList<>(OF_APP);
    known.addAll(OF_RUN);
    Section.checkKeys("", values, known);
  }

  static void checkApp(Map<String, Json> values) {
    for (String name : OF_RUN) {
      Json value = values.get(name);
      if (value != null) {
        throw value.error("\"" + name + "\" applies to the whole run. Move it to the top level.");
      }
    }
    List<String> known = new ArrayList<>(OF_APP);
    known.add("path");
    Section.checkKeys("", values, known);
  }
}
