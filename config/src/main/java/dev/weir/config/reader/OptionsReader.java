package dev.weir.config.reader;

import dev.weir.config.json.Json;
import dev.weir.config.options.Options;
import dev.weir.config.options.Options.Browsers;
import dev.weir.config.options.Options.Minify;
import dev.weir.config.options.Options.Modules;
import dev.weir.config.options.Options.Transform;
import dev.weir.config.options.Origins;
import dev.weir.config.options.TargetSpec;
import dev.weir.config.options.TargetSpec.EsModules;
import dev.weir.config.targets.FeatureNames;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads and checks {@link Options}. */
final class OptionsReader {
  private OptionsReader() {}

  static Options read(Map<String, Json> fromFile, Overrides overrides) {
    Map<String, Json> values = overrides.applyTo(fromFile);
    Section top = new Section("", values);
    Origins origins = new Origins(values, overrides.keys(), overrides.workingFolder());
    boolean legacy = top.flag("renderLegacyChunks", true);
    boolean modern = top.flag("renderModernChunks", true);
    if (!legacy && !modern) {
      throw origins.error(
          "renderModernChunks",
          "",
          "\"renderLegacyChunks\" and \"renderModernChunks\" cannot both be false");
    }
    return new Options(
        browsers(top),
        legacy,
        modern,
        transform(top),
        PolyfillOptionsReader.read(top),
        PageOptionsReader.read(top),
        origins);
  }

  private static Browsers browsers(Section top) {
    return new Browsers(
        targets(top, "targets"),
        targets(top, "modernTargets"),
        top.optionalString("browserslistEnv"),
        top.path("stats"),
        top.path("configPath"),
        top.flag("ignoreBrowserslistConfig", false),
        top.flag("ignoreUnknownVersions", false),
        top.flag("dangerousExtend", false),
        top.optionalFlag("mobileToDesktop"));
  }

  private static @Nullable TargetSpec targets(Section top, String key) {
    Json given = top.get(key);
    if (given == null) {
      return null;
    }
    // A flag can only carry the object form as text.
    Json value =
        given.value() instanceof String text && text.stripLeading().startsWith("{")
            ? Json.parse(text, given.place().toString(), given.place().folder())
            : given;
    String place = given.place().toString();
    if (!value.isObject()) {
      return new TargetSpec(value.strings(top.name(key)), Map.of(), EsModules.OFF, place);
    }
    List<String> queries = List.of();
    EsModules esModules = EsModules.OFF;
    Map<String, String> versions = new LinkedHashMap<>();
    for (Map.Entry<String, Json> member : value.members(key).entrySet()) {
      Json item = member.getValue();
      String name = top.name(key + "." + member.getKey());
      switch (member.getKey().toLowerCase(Locale.ROOT)) {
        case "browsers" -> {
          if (item.isObject()) {
            item.members(name).forEach((engine, v) -> versions.put(engine, v.text(name)));
          } else {
            queries = item.strings(name);
          }
        }
        case "esmodules" ->
            esModules = item.choice(name, EsModules.values(), "false", "true", "intersect");
        case "uglify" -> item.bool(name);
        case "node" ->
            versions.put("node", Boolean.TRUE.equals(item.value()) ? "current" : item.text(name));
        default -> versions.put(member.getKey(), item.text(name));
      }
    }
    return new TargetSpec(queries, Collections.unmodifiableMap(versions), esModules, place);
  }

  private static Transform transform(Section top) {
    // Assumptions only permit shortcuts, so code that is lowered without them is still right.
    Json assumptions = top.get("assumptions");
    if (assumptions != null) {
      assumptions.members(top.name("assumptions")).forEach((name, on) -> on.bool(name));
    }
    Json minify = top.get("minify");
    return new Transform(
        modules(top),
        top.strings("include"),
        top.strings("exclude"),
        top.flag("forceAllTransforms", targetsUglify(top.get("targets"))),
        top.flag("loose", false),
        top.flag("spec", false),
        top.flag("debug", false),
        minify == null
            ? Minify.ON
            : minify.choice(top.name("minify"), Minify.values(), "false", "true", "full"),
        top.optionalFlag("sourcemap"),
        identifier(top, "promiseExportName", "__tla", ""),
        identifier(top, "promiseImportName", "__tla_${i}", "${i}"));
  }

  /** As in Babel, excluding a format's plugin leaves modules as they are. */
  private static Modules modules(Section top) {
    Modules format = format(top.get("modules"));
    for (String name : top.strings("exclude")) {
      if (FeatureNames.currentName(name).equalsIgnoreCase("transform-modules-" + format)) {
        return Modules.ES;
      }
    }
    return format;
  }

  private static Modules format(@Nullable Json value) {
    if (value == null || "cjs".equals(value.value()) || "auto".equals(value.value())) {
      return Modules.COMMONJS;
    }
    return value.choice(
        "\"modules\"", Modules.values(), "false", "systemjs", "commonjs", "amd", "umd");
  }

  private static boolean targetsUglify(@Nullable Json targets) {
    return targets != null
        && targets.isObject()
        && new Section("targets.", targets.members("targets")).flag("uglify", false);
  }

  private static String identifier(Section top, String key, String fallback, String counter) {
    Json value = top.get(key);
    if (value == null) {
      return fallback;
    }
    String name = value.string(top.name(key));
    String sample = counter.isEmpty() ? name : name.replace(counter, "0");
    if (!name.contains(counter) || !sample.matches("[\\p{L}_$][\\p{L}\\p{Nd}_$]*")) {
      throw value.mustBe(
          top.name(key),
          counter.isEmpty() ? "an identifier" : "an identifier with " + counter + " in it");
    }
    return name;
  }
}
