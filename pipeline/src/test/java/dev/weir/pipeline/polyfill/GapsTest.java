package dev.weir.pipeline.polyfill;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GapsTest {
  private Project project;

  @BeforeEach
  void create(@TempDir Path folder) {
    project = new Project(folder).configure("'targets': 'ie 11, chrome 64'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Proxy.revocable(a, b)       | Proxy is missing in ie 11; core-js cannot supply it",
        "BigInt(1)                   | BigInt is missing in chrome 64, ie 11;",
        "new BroadcastChannel(a)     | BroadcastChannel is missing in ie 11; test for it before use, or add",
        "new window.SharedWorker(a)  | SharedWorker is missing in ie 11;",
        "new Intl.Segmenter()        | Intl.Segmenter is missing in chrome 64, ie 11;"
      })
  void warnsOnceOfWhatNothingSupplies(String code, String start) {
    assertThat(project.warnings(code, code)).singleElement().asString().startsWith(start);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Promise.all([new Map(), new URL(a), structuredClone(b), c.at(0), new Event(d)])",
        "if (typeof ResizeObserver !== 'undefined') new ResizeObserver(f)",
        "'fetch' in window && fetch(a)",
        "window.fetch = mine; fetch(a)",
        "const fetch = mine; fetch(a)"
      })
  void isSilentAboutWhatIsSuppliedOrTestedFor(String code) {
    assertThat(project.warnings(code)).isEmpty();
  }

  @Test
  void warnsOfAnExcludedPolyfillOnlyIfItIsUsed() {
    project.configure("'targets': 'ie 11', 'exclude': ['es6.map', 'es.set']");
    assertThat(project.parts(Host.PAGE, "new Map()")).doesNotContain("es.map");
    assertThat(project.warnings("new Map()"))
        .containsExactly(
            "Map is used here, and needs es.map in ie 11, but \"exclude\" leaves that out");
  }

  @Test
  void namesTheModuleThatAListLacks() {
    project.configure("'targets': 'ie 11', 'polyfills': ['es.map']");
    assertThat(project.warnings("new Map(), Object.hasOwn(a, b)"))
        .containsExactly(
            "Object.hasOwn is missing in ie 11; add \"es.object.has-own\" to \"polyfills\"");
  }

  @Test
  void tellsAUserWhoHandlesBuiltInsAloneWhichThoseAre() {
    project.configure("'targets': 'ie 11', 'polyfills': false");
    assertThat(project.warnings("Object.hasOwn(a, b)"))
        .singleElement()
        .asString()
        .contains("Promise, Object.hasOwn");
  }
}
