package dev.weir.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.config.options.Options;
import dev.weir.config.options.PageOptions;
import dev.weir.config.options.PolyfillOptions;
import dev.weir.config.options.RunOptions;
import dev.weir.config.reader.Configuration;
import dev.weir.config.reader.Configuration.App;
import dev.weir.config.reader.Overrides;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationTest {
  private final Path root;
  private final Project project;

  ConfigurationTest(@TempDir Path root) {
    this.root = root;
    project = new Project(root);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-8,false",
    "UTF-16LE,true",
    "UTF-16LE,false",
    "UTF-16BE,true",
    "UTF-32LE,true"
  })
  void readsTheFileAsEditorsSaveIt(String charset, boolean mark) {
    String text =
        "// mine\r\n{\r\n\"base\": \"/größe/\", /* twice */ \"entries\": [\"a.js\",],\r\n}\r\n";
    project.write("weir.json", (mark ? "\uFEFF" : "") + text, Charset.forName(charset));

    PageOptions pages = Configuration.load(null, new Overrides(root)).options().pages();

    assertThat(pages.base()).isEqualTo("/größe/");
    assertThat(pages.entries()).containsExactly("a.js");
  }

  @Test
  void refusesToGuessALegacyEncodingUnlessItIsInAComment() {
    project.write("weir.json", "// für später\n{}", StandardCharsets.ISO_8859_1);
    assertThat(Configuration.load(null, new Overrides(root)).file()).isPresent();

    project.write("weir.json", "{\"base\": \"/größe/\"}", StandardCharsets.ISO_8859_1);
    assertThatThrownBy(() -> Configuration.load(null, new Overrides(root)))
        .hasMessageContaining("Save the file as UTF-8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"tagrets": "ie 11"}                     | weir.json:1:2: unknown option "tagrets". Did you mean "targets"?
          {"externalSystemJs": true}               | Did you mean "externalSystemJS"?
          {"publicPath": {"expresion": "x"}}       | weir.json:1:17: unknown option "publicPath.expresion". Did you mean "expression"?
          {"publicPath": {"placeholder": "/x/"}}   | "publicPath.expression" is required
          {"loose": "yes"}                         | weir.json:1:2: "loose" must be true or false, not "yes"
          {"minify": "most"}                       | must be one of false, true, "full", not "most"
          {"include": ["a", 1]}                    | weir.json:1:19: "include" must be a string or a list of strings, not 1
          {"threads": 0}                           | a whole number from 1
          {"cacheSize": "lots"}                    | such as "500 MB"
          {"corejs": 2}                            | a version of core-js 3
          {"promiseImportName": "same"}            | an identifier with ${i} in it
          {"passThrough": {"libs": ["", " "]}}     | must name at least one library
          {"customPolyfills": {"fetch": {}}}       | Write "polyfill:fetch"
          {"apps": [{"path": "a", "threads": 1}]}  | "threads" applies to the whole run
          {"apps": [{"targets": "ie 11"}]}         | an app needs a "path"
          {"renderLegacyChunks": false, "renderModernChunks": false} | cannot both be false
          {"loose": true "spec": true}             | weir.json:1:16: this is not valid JSON
          {"loose": true                           | this is not valid JSON
          []                                       | must be an object, not a list
          """)
  void saysWhatIsWrongAndWhere(String json, String message) {
    assertThatThrownBy(() -> project.load(json))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining(message);
  }

  @Test
  void keepsAPasswordOutOfTheMessage() {
    assertThatThrownBy(() -> project.load("{\"remoteCache\": \"ftp://me:secret@cache.example\"}"))
        .hasMessageContaining("http://")
        .hasMessageNotContaining("secret");
  }

  @Test
  void readsValuesInTheirShortAndLongForms() {
    Configuration configuration =
        project.load(
            """
            {"corejs": 3.30, "useBuiltIns": true, "cacheSize": "1.5 GB", "cluster": "a:1, b:2",
             "targets": {"safari": 10.1, "uglify": true}, "exclude": ["transform-modules-commonjs"],
             "publicPath": {"placeholder": "/p/", "expression": "e", "excludeScripts": ["a.b", {"regex": "^x"}]}}
            """);
    Options options = configuration.options();

    assertThat(options.polyfills().coreJsVersion()).isEqualTo("3.30");
    assertThat(options.polyfills().useBuiltIns()).isEqualTo(PolyfillOptions.UseBuiltIns.ENTRY);
    assertThat(options.browsers().targets().versions()).isEqualTo(Map.of("safari", "10.1"));
    assertThat(options.transform().forceAllTransforms()).isTrue();
    assertThat(options.transform().modules()).isEqualTo(Options.Modules.ES);
    assertThat(List.of("/a.b.js", "/axb.js", "x.js", "/x.js"))
        .filteredOn(options.pages().publicPath()::excludes)
        .containsExactly("/a.b.js", "x.js");
    assertThat(configuration.run().cacheSize()).isEqualTo(3L << 29);
    assertThat(configuration.run().cluster()).containsExactly("a:1", "b:2");
  }

  @Test
  void needsNoRegeneratorRuntimeButKeepsAnInstalledOne() {
    String json =
        "{\"polyfills\": [\"regenerator\", \"es/map\"], \"additionalLegacyPolyfills\": [\"regenerator-runtime/runtime\"]}";
    assertThat(project.load(json).options().polyfills().legacy().listed())
        .containsExactly("es/map");
    assertThat(project.load(json).options().polyfills().additionalLegacy()).isEmpty();

    project.write("node_modules/regenerator-runtime/package.json", "{}");
    assertThat(project.load(json).options().polyfills().additionalLegacy())
        .containsExactly("regenerator-runtime/runtime");
  }

  @Test
  void resolvesEachPathFromWhereItWasGiven() {
    project.write(
        "weir.json",
        "{\"cacheDir\": \"cache\", \"remoteCache\": {\"url\": \"http://a\", \"readOnly\": true}}");
    Overrides flags =
        new Overrides(root.resolve("below"))
            .set("out", "site", "--out")
            .set("remoteCache.url", "http://b", "--remote-cache");

    RunOptions run = Configuration.load(null, flags).run();

    assertThat(run.cacheDir()).isEqualTo(root.resolve("cache"));
    assertThat(run.out()).isEqualTo(root.resolve("below/site"));
    assertThat(run.remoteCache().url()).hasHost("b");
    assertThat(run.remoteCache().readOnly()).isTrue();
  }

  @Test
  void findsAppsByGlobAndLayersTheirSettings() {
    for (String app :
        List.of("apps/a", "apps/a/dist/inner", "apps/deep/b", "apps/node_modules/c", "apps/.old")) {
      project.write(app + "/dist/index.html", "");
    }
    project.write(
        "weir.json",
        """
        {"base": "/all/", "spec": true,
         "apps": ["apps/**/dist", {"path": "apps/deep/*/dist", "base": "/own/", "loose": false}]}
        """);

    List<App> apps =
        Configuration.load(null, new Overrides(root).set("loose", true, "--loose")).apps(List.of());

    assertThat(apps)
        .extracting(App::folder)
        .containsExactly(root.resolve("apps/a/dist"), root.resolve("apps/deep/b/dist"));
    assertThat(apps)
        .extracting(app -> app.options().pages().base())
        .containsExactly("/all/", "/own/");
    assertThat(apps)
        .allMatch(app -> app.options().transform().spec() && app.options().transform().loose());
  }

  @Test
  void namesAGlobThatMatchesNothing() {
    assertThatThrownBy(() -> project.load("{\"apps\": [\"nowhere/*\"]}").apps(List.of()))
        .hasMessageContaining("weir.json:1:11: no folder matches \"nowhere/*\"");
  }
}
