package dev.weir.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.config.options.Options;
import dev.weir.config.reader.Configuration;
import dev.weir.config.support.CoreJsCompat;
import dev.weir.config.targets.AppTargets;
import dev.weir.config.targets.TargetResolver;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TargetSourcesTest {
  private final Map<String, String> environment = new HashMap<>();
  private final Path root;
  private final Project project;

  TargetSourcesTest(@TempDir Path root) {
    this.root = root;
    project = new Project(root);
  }

  @Test
  void eachSourceGivesWayToTheOneBeforeIt() {
    assertThat(browsers("{}"))
        .isEqualTo(
            browsers("{\"targets\": \"last 2 versions and not dead, > 0.3%, Firefox ESR\"}"));
    project.write("browserslist", "chrome 50");
    assertThat(browsers("{}")).containsExactly("chrome 50");
    project.write("app/package.json", "{\"browserslist\": \"chrome 51\"}");
    assertThat(browsers("{}")).containsExactly("chrome 51");
    assertThat(browsers("{\"configPath\": \".\"}")).containsExactly("chrome 50");
    environment.put("BROWSERSLIST_CONFIG", project.write("other", "chrome 52").toString());
    assertThat(browsers("{}")).containsExactly("chrome 52");
    environment.put("BROWSERSLIST", "chrome 53");
    assertThat(browsers("{}")).containsExactly("chrome 53");
    assertThat(browsers("{\"targets\": [\"chrome 54\"]}")).containsExactly("chrome 54");
    assertThat(browsers("{\"ignoreBrowserslistConfig\": true}")).doesNotContain("chrome 53");
  }

  @Test
  void picksTheSectionOfTheEnvironment() {
    project.write(
        ".browserslistrc",
        "\uFEFFie 9 # for all others\r\n[production  staging]\r\nie 10,\r\nie 11 and\r\nie > 9\r\n[test]\r\nie 8\r\n",
        StandardCharsets.UTF_16LE);
    assertThat(browsers("{}")).containsExactly("ie 11", "ie 10");
    environment.put("NODE_ENV", "test");
    assertThat(browsers("{}")).containsExactly("ie 8");
    environment.put("BROWSERSLIST_ENV", "unheard-of");
    assertThat(browsers("{}")).containsExactly("ie 9");
    assertThat(browsers("{\"browserslistEnv\": \"staging\"}")).containsExactly("ie 11", "ie 10");
  }

  @Test
  void refusesTwoListsInOneFolderAndMisspeltOnes() {
    project.write(".browserlistrc", "ie 11");
    assertThatThrownBy(() -> browsers("{}")).hasMessageContaining("must be called .browserslistrc");
    project.write(".browserslistrc", "ie 11");
    project.write("package.json", "\uFEFF{\"browserslist\": {\"production\": [\"ie 10\"]}}");
    assertThatThrownBy(() -> browsers("{}"))
        .hasMessageContainingAll(".browserslistrc", "package.json", "Keep one");
  }

  @Test
  void namesAWrongQueryAndItsFile() {
    project.write("app/.browserslistrc", "defaults\nchorme 80");
    assertThatThrownBy(() -> browsers("{}"))
        .isInstanceOf(ConfigException.class)
        .hasMessageContainingAll(
            "app/.browserslistrc", "\"chorme 80\"", "Did you mean \"chrome\"?");
    assertThatThrownBy(() -> browsers("{\n\"targets\": \"ie 99\"}"))
        .hasMessageContainingAll("weir.json:2:1", "\"ie 99\"");
  }

  @Test
  void findsOwnStatisticsInTheirOrder() {
    String query = "{\"targets\": \"> 50% in my stats\"";
    assertThatThrownBy(() -> browsers(query + "}")).hasMessageContaining("browserslist-stats.json");
    project.write(
        "browserslist-stats.json", "{\"dataByBrowser\": {\"ie\": {\"8\": 60, \"9\": 40}}}");
    assertThat(browsers(query + "}")).containsExactly("ie 8");
    environment.put(
        "BROWSERSLIST_STATS", project.write("a.json", "{\"ie\": {\"9\": 99}}").toString());
    assertThat(browsers(query + "}")).containsExactly("ie 9");
    project.write("b.json", "{\"ie\": {\"10\": 99}}");
    assertThat(browsers(query + ", \"stats\": \"b.json\"}")).containsExactly("ie 10");
  }

  @Test
  void extendsSharedConfigurations() {
    String shared = "node_modules/@acme/browserslist-config/";
    project.write(shared + "package.json", "{}");
    project.write(
        shared + "index.js", "console.log('noise'); exports.production = ['ie ' + (5 + 6)]");
    project.write(
        shared + "loop.js", "module.exports = ['extends @acme/browserslist-config/loop']");
    project.write(shared + "browserslist-stats.json", "{\"ie\": {\"7\": 9}}");

    assertThat(
            browsers(
                "{\"targets\": \"extends @acme/browserslist-config, > 5% in @acme/browserslist-config stats\"}"))
        .containsExactly("ie 11", "ie 7");
    assertThatThrownBy(() -> browsers("{\"targets\": \"extends @acme/browserslist-config/loop\"}"))
        .hasMessageContaining("back to itself");
    assertThatThrownBy(() -> browsers("{\"targets\": \"extends browserslist-config-absent\"}"))
        .hasMessageContainingAll("weir.json", "browserslist-config-absent", "installed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mine", "browserslist-config-a/../mine", "@a/browserslist-configs"})
  void loadsOtherModulesOnlyIfToldTo(String name) {
    project.write("node_modules/mine/index.js", "module.exports = ['ie 10']");
    project.write("node_modules/@a/browserslist-configs/index.js", "module.exports = ['ie 10']");
    String query = "{\"targets\": \"extends " + name + "\"";

    assertThatThrownBy(() -> browsers(query + "}")).hasMessageContaining("dangerousExtend");
    assertThat(browsers(query + ", \"dangerousExtend\": true}")).containsExactly("ie 10");
  }

  @Test
  void appsHaveTheirOwnTargetsAndShareEqualOnes() {
    project.write("a/.browserslistrc", "ie 11");
    project.write("b/.browserslistrc", "chrome 90");
    project.write("c/package.json", "{\"browserslist\": [\"IE 11\"]}");
    Options options = Configuration.optionsOf(Map.of());
    TargetResolver resolver = new TargetResolver(environment);

    AppTargets first = resolver.resolve(options, root.resolve("a/dist"));

    assertThat(first.legacy()).hasToString("ie 11");
    assertThat(resolver.resolve(options, root.resolve("b/dist")).legacy()).hasToString("chrome 90");
    assertThat(resolver.resolve(options, root.resolve("c/dist"))).isSameAs(first);
  }

  @Test
  void usesTheProjectsCoreJsButNotAnUnreadableCanIUse() {
    project.write("node_modules/core-js/package.json", "{\"version\": \"3.1.0\"}");
    String compat = "node_modules/.pnpm/node_modules/core-js-compat/";
    project.write(compat + "package.json", "{\"version\": \"3.1.1\"}");
    project.write(compat + "modules.json", "[\"es.map\", \"es.set\"]");
    project.write(compat + "data.json", "{\"es.map\": {\"ie\": \"11\"}, \"es.set\": {}}");
    project.write("node_modules/caniuse-lite/package.json", "{\"version\": \"2.0.0\"}");

    AppTargets targets =
        new TargetResolver(environment)
            .resolve(project.load("{\"targets\": \"ie 11\"}").options(), root);

    assertThat(targets.coreJs().ownCoreJs()).contains(root.resolve("node_modules/core-js"));
    assertThat(
            targets
                .coreJs()
                .query(new CoreJsCompat.Query(targets.legacy(), List.of(), List.of(), null, false)))
        .isEqualTo(Map.of("es.set", Map.of("ie", "11")));
    assertThat(targets.warnings())
        .singleElement()
        .asString()
        .contains("caniuse-lite cannot be read");
  }

  private List<String> browsers(String weirJson) {
    return new TargetResolver(environment)
        .browsers(project.load(weirJson).options(), root.resolve("app/dist"))
        .browsers();
  }
}
