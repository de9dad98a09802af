package dev.weir.pipeline.polyfill;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GateChecksTest {
  private Project project;

  @BeforeEach
  void create(@TempDir Path folder) {
    project = new Project(folder).configure("'targets': 'ie 11'");
  }

  @Test
  void checksTheStandardBuiltInsThatTheAppReliesOn() {
    assertThat(
            project.gateChecks("Object.hasOwn(a, x.at(0))", "structuredClone(new Int16Array(1))"))
        .containsExactly(
            "Array.prototype.at",
            "Int8Array.prototype.at",
            "Object.hasOwn",
            "String.prototype.at",
            "structuredClone");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "new Map(Object.entries(a).map(f))",
        "x.map(f).join(), x.size, new URL(a)",
        "x.uniqueBy(f), setImmediate(f), AsyncIterator.from(a)",
        "typeof structuredClone == 'function' && structuredClone(a)",
        "Array.prototype.at ??= mine; x.at(0)",
        "new WeakRef(a), new SharedArrayBuffer(1), crypto.randomUUID()"
      })
  void leavesOutWhatIsOldAmbiguousProposedTestedSuppliedOrBeyondHelp(String code) {
    assertThat(project.gateChecks(code)).isEmpty();
  }

  @Test
  void leavesOutWhatModernPolyfillsSupply() {
    project.configure("'targets': 'ie 11', 'modernPolyfills': true");
    assertThat(project.gateChecks("Object.groupBy(a, Object.hasOwn(b, c))"))
        .containsExactly("Object.hasOwn");
  }

  @Test
  void checksTheFeaturesOfACustomPolyfillThatOnlyTheLegacyBuildHas() {
    project
        .write("dom.js", "")
        .configure(
            "'targets': 'ie 11', 'customPolyfills': {'polyfill:dom': {'packages': ['./dom.js'],"
                + " 'features': ['api.Element.replaceChildren', 'api.ResizeObserver', 'api.fetch']}}");
    assertThat(project.gateChecks("x")).isEmpty();
    assertThat(project.gateChecks("import 'polyfill:dom'"))
        .containsExactly("Element.prototype.replaceChildren", "ResizeObserver");
  }

  @Test
  void checksWhatALegacyPackageSupplies() {
    project
        .write("observer.js", "window.ResizeObserver = function () {}")
        .configure("'targets': 'ie 11', 'additionalLegacyPolyfills': ['./observer.js']");
    assertThat(project.gateChecks("new ResizeObserver(f)")).containsExactly("ResizeObserver");
  }
}
