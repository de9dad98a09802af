package dev.weir.pipeline.polyfill;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.compiler.chunk.ChunkResult;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.ModuleFormat;
import dev.weir.engines.NodeJs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code weir transpile} imports. */
class StandAloneImportsTest {
  private static final Pattern IMPORT = Pattern.compile("import ?\"([^\"]+)\"");
  private static final String REMOVE_NATIVES =
      """
      for (const path of ["Object.hasOwn", "Object.groupBy", "Array.prototype.at", "Array.prototype.toSorted",
          "Set.prototype.union", "Promise.withResolvers", "globalThis.structuredClone"]) eval("delete " + path);
      """;

  private Project project;

  @BeforeEach
  void create(@TempDir Path folder) throws IOException {
    project = new Project(folder).withInstalledPackages();
  }

  @AfterEach
  void unlink() throws IOException {
    project.unlinkPackages();
  }

  private ChunkResult transpile(String source) {
    return project.transpile(source, ModuleFormat.ES, Lowering.NONE);
  }

  private List<String> imports(String source) {
    return IMPORT.matcher(transpile(source).code()).results().map(match -> match.group(1)).toList();
  }

  private String run(String name, String code) {
    project.write("remove.cjs", REMOVE_NATIVES).write(name, code);
    return NodeJs.run(project.folder, "", "--require", "./remove.cjs", name);
  }

  @Test
  void importsNothingUnlessAsked() {
    project.configure("'targets': 'ie 11'");
    assertThat(imports("import 'core-js'; new Map()")).containsExactly("core-js");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "core-js",
        "core-js/full",
        "core-js/actual/index.js",
        "core-js/stable",
        "core-js/es",
        "babel-polyfill"
      })
  void turnsAnEntryPointIntoTheModulesThatTheTargetsNeed(String entry) {
    project.configure("'targets': 'chrome 100', 'useBuiltIns': 'entry'");
    assertThat(
            imports("import '" + entry + "'; import 'regenerator-runtime/runtime'; import './a'"))
        .contains("core-js/modules/es.array.to-sorted.js")
        .doesNotContain(entry, "core-js/modules/es.map.js", "regenerator-runtime/runtime")
        .doesNotHaveDuplicates()
        .endsWith("./a");
  }

  @Test
  void importsByUseAheadOfTheFilesOwnImports() {
    project.configure("'targets': 'chrome 90', 'useBuiltIns': 'usage'");
    assertThat(imports("import './a'; Object.hasOwn(a, [].at(0))"))
        .containsExactly(
            "core-js/modules/es.array.at.js", "core-js/modules/es.object.has-own.js", "./a");
  }

  @Test
  void requiresInAScriptAndKeepsItsDirectives() {
    project.configure("'targets': 'chrome 90', 'useBuiltIns': 'usage'");
    String source = "'use strict'; console.log([1].at(0), (function () { return this })())";
    assertThat(run("a.cjs", project.transpile(source, ModuleFormat.COMMONJS, Lowering.NONE).code()))
        .isEqualTo("1 undefined");
  }

  @Test
  void warnsOfAnExcludedPolyfillThatTheFileUses() {
    project.configure("'targets': 'chrome 90', 'useBuiltIns': 'usage', 'exclude': ['es.array.at']");
    ChunkResult result = transpile("[].at(0)");
    assertThat(result.code()).doesNotContain("core-js");
    assertThat(result.warnings()).singleElement().asString().contains("es.array.at");
  }

  @Test
  void importsTheLackedPackagesOfACustomPolyfill() {
    String custom =
        """
        , 'customPolyfills': {'polyfill:fetch': {'features': ['api.fetch'], 'packages': [
          {'packageName': 'whatwg-fetch', 'definitions': {'Math.mine': 'Headers'}}]}}""";
    String source = "import 'polyfill:fetch'; console.log(typeof Math.mine)";
    project.configure("'targets': 'ie 11'" + custom);
    assertThat(run("a.cjs", project.transpile(source, ModuleFormat.COMMONJS, Lowering.NONE).code()))
        .isEqualTo("function");
    project.configure("'targets': 'chrome 90'" + custom);
    assertThat(transpile(source).code()).doesNotContain("fetch");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '§',
      value = {
        "Object.hasOwn({ a: 1 }, 'a') ==> true",
        "globalThis.structuredClone([1])[0] ==> 1",
        "(() => { const { hasOwn, keys } = Object; return hasOwn(keys({ a: 1 }), 0) })() ==> true",
        "[3, 1].toSorted().at([0, -1].at(-1)) ==> 3",
        "({ at(i) { return this.n + i }, n: 1 }).at(2) ==> 3",
        "[null, [5]].map((x) => x?.at(0).toFixed(1)).join() ==> ,5.0",
        "[{}, [5]].map((x) => x.at?.(0)).join() ==> ,5",
        "Array.prototype.at.call('ab', 1) ==> b",
        "[...new Set([1]).union(new Set([2]))].join() ==> 1,2",
        "typeof Promise.withResolvers().resolve ==> function",
        "[Symbol.iterator in [], [7][Symbol.iterator]().next().value].join() ==> true,7",
        "new URLSearchParams('a=1').get('a') + new Uint8Array([4])[0] ==> 14"
      })
  void takesBuiltInsFromCoreJsPureAndLeavesGlobalsAlone(String expression, String value) {
    project.configure("'targets': 'ie 11', 'pure': true");
    String source =
        "export {}; console.log(String(" + expression + "), eval('[Object.hasOwn, [].at].join()'))";
    assertThat(run("a.mjs", transpile(source).code())).isEqualTo(value + " ,");
    assertThat(run("a.cjs", project.transpile(source, ModuleFormat.COMMONJS, Lowering.ES5).code()))
        .isEqualTo(value + " ,");
  }
}
