package dev.weir.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.config.json.Json;
import dev.weir.config.reader.Configuration;
import dev.weir.config.support.FeatureSupport;
import dev.weir.config.support.Targets;
import dev.weir.config.targets.AppTargets;
import dev.weir.config.targets.TargetResolver;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class AppTargetsTest {
  @Test
  void lowersOnlyWhatTheTargetsLack() {
    assertThat(resolve(Map.of("targets", "chrome 64, firefox 140")).legacyTransforms())
        .doesNotContainKeys(
            "transform-classes",
            "transform-arrow-functions",
            "transform-async-to-generator",
            "javascript.operators.import_meta")
        .containsEntry("transform-optional-chaining", List.of("chrome 64"))
        .containsEntry("javascript.operators.await.top_level", List.of("chrome 64"))
        .containsEntry(
            "transform-explicit-resource-management", List.of("chrome 64", "firefox 140"));
    assertThat(resolve(Map.of("targets", "ie 11, safari 6")).legacyTransforms())
        .containsOnlyKeys(FeatureSupport.syntax());
  }

  @Test
  void oldMobileVersionsCountInBuilds() {
    assertThat(TargetResolver.builtIn("chromeAndroid >= 64")).hasToString("chrome-android 64");
  }

  @Test
  void takesTargetsAsAnObject() {
    AppTargets modules = resolve(Map.of("targets", Map.of("esmodules", true)));
    assertThat(modules.legacyTransforms())
        .doesNotContainKey("transform-classes")
        .containsKey("javascript.operators.import");
    assertThat(
            resolve(
                    Map.of(
                        "targets",
                        Map.of(
                            "browsers", "ie 11, chrome 50, safari 12", "esmodules", "intersect")))
                .legacy())
        .hasToString("chrome 61, safari 12");
    assertThat(
            resolve(Map.of("targets", "{\"chrome\": 58, \"browsers\": \"chrome 70, ie 11\"}"))
                .legacy())
        .hasToString("chrome 58, ie 11");
    assertThatThrownBy(() -> resolve(Map.of("targets", Map.of("crome", 58))))
        .hasMessageContaining("Did you mean \"chrome\"?");
    assertThatThrownBy(() -> resolve(Map.of("targets", Map.of("ie", "old"))))
        .hasMessageContaining("\"old\" is not a version");
  }

  @Test
  void modernSyntaxIsLeftAloneUnlessThereIsNoLegacyBuild() {
    AppTargets both = resolve(Map.of("targets", "chrome 64"));
    assertThat(both.modernTransforms()).isEmpty();
    assertThat(both.modernPolyfills().oldest()).containsEntry("safari", "16.4");

    AppTargets modernOnly = resolve(Map.of("targets", "chrome 64", "renderLegacyChunks", false));
    assertThat(modernOnly.modernTransforms()).containsKey("javascript.operators.await.top_level");
    assertThat(modernOnly.modernPolyfills()).hasToString("chrome 64");
  }

  @Test
  void includeAndExcludeTakeNewAndOldNames() {
    AppTargets targets =
        resolve(
            Map.of(
                "targets", "chrome 64",
                "include",
                    List.of(
                        "transform-es2015-spread",
                        "@babel/plugin-transform-classes",
                        "es6.map",
                        "es.math.a.*h"),
                "exclude",
                    List.of(
                        "proposal-optional-chaining", "es6.typed.int8-array", "es6.regexp.split")));

    assertThat(targets.legacyTransforms())
        .containsEntry("transform-spread", List.of())
        .containsKey("transform-classes")
        .doesNotContainKey("transform-optional-chaining");
    assertThat(targets.includedModules())
        .containsExactly("es.map", "es.math.acosh", "es.math.asinh", "es.math.atanh");
    assertThat(targets.excludedModules())
        .containsExactly("es.string.split", "es.typed-array.int8-array");
    assertThat(
            resolve(Map.of("targets", "last 1 chrome version", "forceAllTransforms", true))
                .legacyTransforms())
        .containsOnlyKeys(FeatureSupport.syntax());
  }

  @Test
  void knowsEveryNameThatBabelDoes() {
    for (String table : List.of("plugins", "plugin-bugfixes", "corejs2-built-ins")) {
      Set<String> names =
          Json.read(Oracle.PACKAGES.resolve("@babel/compat-data/data/" + table + ".json"))
              .members(table)
              .keySet();
      AppTargets targets = resolve(Map.of("targets", "ie 11", "exclude", names));
      assertThat(targets.legacyTransforms().size() - targets.excludedModules().size())
          .isLessThan(FeatureSupport.syntax().size());
    }
  }

  @Test
  void refusesUnknownAndContradictoryNames() {
    assertThatThrownBy(() -> resolve(Map.of("include", List.of("transform-spred"))))
        .hasMessageContaining("Did you mean \"transform-spread\"?");
    assertThatThrownBy(() -> resolve(Map.of("include", "es.map", "exclude", "es6.map")))
        .hasMessageContaining("in both");
    Map<String, ?> custom = Map.of("polyfill:x", Map.of("features", "api.fetsh", "packages", "x"));
    assertThatThrownBy(() -> resolve(Map.of("customPolyfills", custom)))
        .hasMessageContaining("Did you mean \"api.fetch\"?");
  }

  @Test
  void warnsOfTargetsThatCannotBeServed() {
    assertThat(resolve(Map.of("targets", "ie 9, safari 6")).warnings()).isEmpty();
    assertThat(resolve(Map.of("targets", "ie 8-11, firefox 3.6, chrome 64")).warnings())
        .singleElement()
        .asString()
        .contains("firefox 3.6, ie 8.");
    AppTargets unknown = resolve(Map.of("targets", "op_mini all"));
    assertThat(unknown.warnings())
        .singleElement()
        .asString()
        .contains("no compatibility data for op_mini all");
    assertThat(unknown.legacyTransforms()).containsOnlyKeys(FeatureSupport.syntax());
  }

  @Test
  void looksFeaturesUpInMdnsData() {
    Targets targets =
        resolve(
                Map.of(
                    "targets",
                    Map.of("ie", 11, "safari", 10, "chrome", 42, "electron", 20, "node", 8)))
            .legacy();

    assertThat(targets.lackingFeature("api.fetch")).containsExactly("ie 11", "node 8", "safari 10");
    assertThat(targets.lackingFeature("api.Element.matches"))
        .as("a prefixed name is no support")
        .containsExactly("ie 11");
    assertThat(targets.lackingFeature("api.URL")).isEmpty();
    assertThat(targets.lackingWholeFeature("api.URL")).containsExactly("node 8");
    assertThat(List.of("html.elements.dialog", "api", "api.", "#", "../x.y"))
        .filteredOn(FeatureSupport::exists)
        .containsExactly("html.elements.dialog");
  }

  private static AppTargets resolve(Map<String, ?> options) {
    return new TargetResolver(Map.of()).resolve(Configuration.optionsOf(options), Path.of(""));
  }
}
