package dev.weir.config.reader;

import dev.weir.config.data.NpmPackage;
import dev.weir.config.json.Json;
import dev.weir.config.options.PolyfillOptions;
import dev.weir.config.options.PolyfillOptions.Choice;
import dev.weir.config.options.PolyfillOptions.Custom;
import dev.weir.config.options.PolyfillOptions.CustomPackage;
import dev.weir.config.options.PolyfillOptions.UseBuiltIns;
import dev.weir.config.support.FeatureSupport;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads and checks {@link PolyfillOptions}. */
final class PolyfillOptionsReader {
  private static final String REGENERATOR = "regenerator-runtime";

  private PolyfillOptionsReader() {}

  static PolyfillOptions read(Section top) {
    Json given = top.get("corejs");
    Section coreJs =
        given != null && given.isObject()
            ? Section.of(given, "corejs", "version", "proposals")
            : new Section("corejs.", given == null ? Map.of() : Map.of("version", given));
    return new PolyfillOptions(
        choice(top, "polyfills", true),
        choice(top, "modernPolyfills", false),
        additionalLegacy(top),
        top.strings("additionalModernPolyfills"),
        top.flag("externalSystemJS", false),
        useBuiltIns(top.get("useBuiltIns")),
        version(coreJs.get("version")),
        coreJs.flag("proposals", false),
        top.strings("useNative"),
        top.strings("usePolyfill"),
        top.strings("useFeatureDetection"),
        top.flag("pure", false),
        customPolyfills(top.get("customPolyfills")),
        webApis(top));
  }

  private static PolyfillOptions.WebApis webApis(Section top) {
    Json value = top.get("webApis");
    if (value == null || value.value() instanceof Boolean) {
      return new PolyfillOptions.WebApis(top.flag("webApis", true), Map.of());
    }
    if (!value.isObject()) {
      throw value.mustBe(
          top.name("webApis"), "true, false or an object such as {\"fetch\": false}");
    }
    Section section = Section.of(value, "webApis", FeatureSupport.webApis().toArray(String[]::new));
    Map<String, Boolean> named = new TreeMap<>();
    section.values().forEach((name, given) -> named.put(name, given.bool(section.name(name))));
    return new PolyfillOptions.WebApis(true, Collections.unmodifiableMap(named));
  }

  private static Choice choice(Section top, String key, boolean fallback) {
    Json value = top.get(key);
    if (value == null || value.value() instanceof Boolean) {
      return new Choice(top.flag(key, fallback), List.of());
    }
    if (!value.isList()) {
      throw value.mustBe(top.name(key), "true, false or a list such as [\"es/map\"]");
    }
    return new Choice(
        false, top.strings(key).stream().filter(name -> !name.startsWith("regenerator")).toList());
  }

  /**
   * Configurations for plugin-legacy name regenerator-runtime, which came with that plugin and goes
   * with it. weir's generators do not need it, so it is shipped only if the project has it.
   */
  private static List<String> additionalLegacy(Section top) {
    List<String> names = new ArrayList<>(top.strings("additionalLegacyPolyfills"));
    Json given = top.get("additionalLegacyPolyfills");
    if (given != null && NpmPackage.locate(REGENERATOR, given.place().folder()).isEmpty()) {
      names.removeIf(name -> (name + "/").startsWith(REGENERATOR + "/"));
    }
    return List.copyOf(names);
  }

  private static @Nullable UseBuiltIns useBuiltIns(@Nullable Json value) {
    if (value == null) {
      return null;
    }
    if (String.valueOf(value.value()).equals("true")) {
      return UseBuiltIns.ENTRY;
    }
    return value.choice("\"useBuiltIns\"", UseBuiltIns.values(), "usage", "entry", "false");
  }

  private static @Nullable String version(@Nullable Json value) {
    if (value == null) {
      return null;
    }
    String version = value.text("\"corejs.version\"");
    if (!version.matches("[\\^~v]?3(\\.\\d{1,6}){0,2}")) {
      throw value.mustBe("\"corejs.version\"", "a version of core-js 3, such as \"3.40\"");
    }
    return version.substring(version.indexOf('3'));
  }

  private static Map<String, Custom> customPolyfills(@Nullable Json value) {
    if (value == null) {
      return Map.of();
    }
    Map<String, Custom> all = new LinkedHashMap<>();
    value
        .members("\"customPolyfills\"")
        .forEach((specifier, custom) -> all.put(specifier, custom(specifier, custom)));
    return Collections.unmodifiableMap(all);
  }

  private static Custom custom(String specifier, Json value) {
    if (!specifier.startsWith("polyfill:")) {
      throw value.error(
          "the name of a custom polyfill starts with \"polyfill:\". Write \"polyfill:%s\"."
              .formatted(specifier));
    }
    Section custom = Section.of(value, specifier, "features", "packages");
    Json packages = custom.get("packages");
    List<String> features = custom.strings("features");
    if (packages == null || packages.oneOrMany().isEmpty() || features.isEmpty()) {
      throw value.error("\"" + specifier + "\" needs both \"features\" and \"packages\"");
    }
    List<CustomPackage> list = new ArrayList<>();
    for (Json item : packages.oneOrMany()) {
      list.add(customPackage(specifier + ".packages", item));
    }
    return new Custom(features, List.copyOf(list));
  }

  private static CustomPackage customPackage(String name, Json value) {
    if (value.value() instanceof String packageName) {
      return new CustomPackage(packageName, Map.of());
    }
    Section section = Section.of(value, name, "packageName", "definitions");
    Map<String, String> definitions = new LinkedHashMap<>();
    Json given = section.get("definitions");
    if (given != null) {
      given
          .members(section.name("definitions"))
          .forEach((path, export) -> definitions.put(path, export.string("an export's name")));
    }
    return new CustomPackage(
        section.requiredString("packageName", value), Collections.unmodifiableMap(definitions));
  }
}
