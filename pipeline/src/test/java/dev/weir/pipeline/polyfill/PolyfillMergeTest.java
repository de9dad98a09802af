package dev.weir.pipeline.polyfill;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Mutants;
import dev.weir.config.ConfigException;
import dev.weir.config.options.PolyfillOptions;
import dev.weir.config.support.CoreJsCompat;
import dev.weir.engines.NodeJs;
import dev.weir.pipeline.lookup.MapStore;
import dev.weir.storage.Key;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PolyfillMergeTest {
  private Project project;

  @BeforeEach
  void create(@TempDir Path folder) {
    project = new Project(folder).configure("'targets': 'ie 11'");
  }

  @Test
  void shipsWhatIsUsedAndLackedInTheOrderOfCoreJs() {
    List<String> parts =
        project.parts(Host.CLASSIC_WORKER, "new Set(x.at(0))", "Object.hasOwn(a, b)");
    assertThat(parts)
        .contains("es.set", "es.array.at", "es.string.at-alternative", "es.object.has-own")
        .doesNotContain("es.set.union.v2", "es.typed-array.at", "es.map", "SystemJS")
        .isEqualTo(CoreJsCompat.builtIn().inOrder(parts));
  }

  @Test
  void shipsAMethodOfAClassThatAnotherChunkNames() {
    assertThat(project.parts(Host.PAGE, "a.union(b)")).doesNotContain("es.set.union.v2");
    assertThat(project.parts(Host.PAGE, "a.union(b)", "new Set()")).contains("es.set.union.v2");
  }

  @Test
  void shipsNothingThatTheTargetsHave() {
    project.configure("'targets': 'chrome 120'");
    assertThat(project.script(Host.CLASSIC_WORKER, "Object.hasOwn(a, [].at(0))")).isEmpty();
  }

  @Test
  void saysWhichChunksAndBrowsersCausedEachPart() {
    Polyfills polyfills = project.merge(Host.PAGE, "x", "Object.hasOwn(a, b)");
    assertThat(polyfills.parts())
        .filteredOn(part -> part.name().equals("es.object.has-own"))
        .singleElement()
        .satisfies(
            part -> {
              assertThat(part.browsers()).containsExactly("ie 11");
              assertThat(part.causes())
                  .containsExactly(
                      new Polyfills.Cause(
                          "Object.hasOwn", List.of("chunk1.js"), List.of("Object.".length())));
            });
    assertThat(polyfills.parts().stream().mapToInt(Polyfills.Part::bytes).sum())
        .isBetween(polyfills.code().length - 1000, polyfills.code().length);
  }

  @Test
  void takesAListInPlaceOfDetection() {
    project.configure("'targets': 'ie 11', 'polyfills': ['es/map', 'es.promise.finally']");
    assertThat(project.parts(Host.PAGE, "Object.hasOwn(a, b)"))
        .contains("es.map", "es.promise.finally", "es.promise")
        .doesNotContain("es.object.has-own");
  }

  @Test
  void refusesAnUnknownNameInTheList() {
    project.configure("'polyfills': ['es/mapp']");
    assertThatThrownBy(project::settings)
        .isInstanceOf(ConfigException.class)
        .hasMessageContainingAll("weir.json:1:", "es/mapp", "es/map\"");
  }

  @Test
  void canLeaveOutCoreJsAndSystemJs() {
    project.configure("'targets': 'ie 11', 'polyfills': false, 'externalSystemJS': true");
    assertThat(project.script(Host.PAGE, "new Map()")).doesNotContain("core-js", "systemjs");
    assertThat(project.script(Host.MODULE_WORKER, "new Map()")).contains("systemjs");
  }

  @Test
  void servesModernBrowsersOnlyWhenAsked() {
    String code = "Object.groupBy(a, b), Object.hasOwn(a, b)";
    assertThat(project.parts(Host.MODERN_PAGE, code)).isEmpty();
    project.configure("'targets': 'ie 11', 'modernPolyfills': true");
    assertThat(project.parts(Host.MODERN_PAGE, code)).containsExactly("es.object.group-by");
  }

  @Test
  void inEntryModeShipsWhatIsImported() {
    project.configure("'targets': 'chrome 100', 'useBuiltIns': true");
    assertThat(project.parts(Host.CLASSIC_WORKER, "import 'core-js/es/object'; [].toSorted()"))
        .contains("es.object.group-by")
        .doesNotContain("es.object.assign", "es.array.to-sorted");
  }

  @Test
  void shipsProposalsOnlyWhenAsked() {
    assertThat(project.parts(Host.PAGE, "x.uniqueBy(f)")).doesNotContain("esnext.array.unique-by");
    project.configure("'targets': 'ie 11', 'corejs': {'proposals': true}");
    assertThat(project.parts(Host.PAGE, "x.uniqueBy(f), x.at(0)"))
        .contains("esnext.array.unique-by", "es.array.at")
        .doesNotContain("esnext.array.at");
  }

  @Test
  void keepsToTheGivenReleaseOfCoreJs() {
    project.configure("'targets': 'ie 11', 'corejs': '3.20'");
    assertThat(project.parts(Host.PAGE, "[].at(0), [].toSorted()"))
        .contains("es.array.at")
        .doesNotContain("es.array.to-sorted");
  }

  @Test
  void usesTheProjectsOwnCoreJs() {
    project
        .write("node_modules/core-js/package.json", "{\"version\": \"3.30.0\"}")
        .write("node_modules/core-js/internals/word.js", "'use strict';\nmodule.exports = 'own';")
        .write(
            "node_modules/core-js/modules/es.object.has-own.js",
            "'use strict';\nvar word = require('../internals/word');\nconsole.log(word); // End");
    assertThat(NodeJs.evaluate(project.script(Host.CLASSIC_WORKER, "Object.hasOwn(a, b)")))
        .isEqualTo("own");
  }

  @Test
  void passesTheConfiguratorsOptionsToCoreJs() {
    String check = "console.log(Array.of !== before, typeof Object.groupBy)";
    project.configure(
        "'targets': 'chrome 100', 'usePolyfill': ['Array.of'], 'useNative': ['Array#toSorted']");
    String script = project.script(Host.CLASSIC_WORKER, "Array.of(Object.groupBy())");
    assertThat(NodeJs.evaluate("var before = Array.of; delete Object.groupBy;" + script + check))
        .isEqualTo("true function");
  }

  @Test
  void refusesANameThatTheConfiguratorWouldIgnore() {
    project.configure("'useNative': ['Promis']");
    assertThatThrownBy(project::settings)
        .isInstanceOf(ConfigException.class)
        .hasMessageContainingAll("weir.json:1:", "\"Promis\"", "\"Promise\"");
  }

  @Test
  void shipsTheModulesOfANewerCoreJsThatTheTableCannotKnow() {
    String modules = "[\"es.array.newest\", \"es.promise.all-keyed\", \"esnext.array.next\"]";
    project
        .write("node_modules/core-js/package.json", "{\"version\": \"3.999.0\"}")
        .write("node_modules/core-js/internals/unused.js", "")
        .write("node_modules/core-js-compat/package.json", "{\"version\": \"3.999.0\"}")
        .write("node_modules/core-js-compat/modules.json", modules)
        .write(
            "node_modules/core-js-compat/modules-by-versions.json", "{\"3.999\": " + modules + "}")
        .write(
            "node_modules/core-js-compat/data.json",
            modules.replace('[', '{').replace(",", ": {},").replace("]", ": {}}"));
    for (String module : List.of("es.array.newest", "es.promise.all-keyed", "esnext.array.next")) {
      project.write("node_modules/core-js/modules/" + module + ".js", "");
    }
    assertThat(project.parts(Host.CLASSIC_WORKER, "x")).containsExactly("es.array.newest");
    assertThat(project.parts(Host.CLASSIC_WORKER, "Promise.allKeyed(x)"))
        .containsExactly("es.array.newest", "es.promise.all-keyed");
  }

  @Test
  void appsWithTheSameUsesShareOneEntryInTheCache() {
    Map<Key, byte[]> entries = new HashMap<>();
    project.cachingIn(new MapStore(entries));
    Polyfills first = project.merge(Host.PAGE, "new Proxy(new Map(), a)");
    Polyfills second = project.merge(Host.PAGE, "other()", "  new Proxy(b, new Map())");
    assertThat(entries).as("the entry, and the blob of its code").hasSize(2);
    assertThat(second.code()).isEqualTo(first.code());
    assertThat(second.notices())
        .containsExactly(
            new Polyfills.Notice("chunk1.js", 6, first.notices().getFirst().message()));

    entries.replaceAll((_, _) -> new byte[] {0, 0, 0, 9, 1});
    assertThat(project.merge(Host.PAGE, "new Proxy(new Map(), a)").code()).isEqualTo(first.code());
  }

  @Test
  void everyOptionIsInThePolyfillsKey() {
    assertThat(
            Mutants.of(PolyfillOptions.class).stream()
                .map(options -> HexFormat.of().formatHex(PolyfillSettings.encode(options))))
        .hasSizeGreaterThan(20)
        .doesNotHaveDuplicates();
  }
}
