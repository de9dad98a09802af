package dev.weir.compiler.transpile;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.weir.compiler.ChunkCompiler;
import dev.weir.compiler.chunk.ChunkResult;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.Role;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.chunk.Warning;
import dev.weir.engines.NodeJs;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What the output looks like under each setting. */
class OutputTest {
  private static final String MODERN =
      """
      /*! Licence: free */
      // An ordinary comment.
      class Totals { #sum = 0; async add(...items) { for (const { n } of items) this.#sum += await n ?? 0; return () => `${this.#sum}` } }
      function unusedPart(longName) { if (false) return 'never'; return longName * (2 + 3) }
      new Totals().add({ n: 2 }, { n: unusedPart(1) }).then((get) => console.log(get()))
      """;

  private static ChunkResult compile(String source, Lowering lowering, Layout layout) {
    return ChunkCompiler.compile(source, Variants.script(lowering, layout));
  }

  @Test
  void keepsWhatTheTargetsHave() {
    String code = compile(MODERN, Variants.lowering("chrome 64"), Layout.COMPACT).code();
    assertThat(code)
        .contains("class Totals", "async add(...items)", "=>", "of items", "`")
        .doesNotContain("#sum", "??");
    assertThat(NodeJs.evaluate(code)).isEqualTo("7");
  }

  @Test
  void everyLayoutRunsAndKeepsOnlyLicenceComments() {
    for (Layout layout : Layout.values()) {
      String code = compile(MODERN, Lowering.ES5, layout).code();
      assertThat(code).startsWith("/*! Licence: free */").doesNotContain("ordinary");
      assertThat(code.lines().count() > 20).isEqualTo(layout == Layout.READABLE);
      assertThat(NodeJs.evaluate(requireEs5(code) + code)).isEqualTo("7");
    }
  }

  @Test
  void fullMinifyingOptimisesAndKeepsReferencesAndPositions() {
    String source =
        "import './a.js'; export function f(x) { if (false) return 'never'; return import('./b.js').then(x * (2 + 3), marker) }";
    ChunkResult result =
        ChunkCompiler.compile(
            source,
            ChunkSettings.legacyChunk(Role.MODULE, Lowering.ES5, Layout.OPTIMISED).withMappings());
    assertThat(result.code()).doesNotContain("never", "2+3");
    assertThat(result.references())
        .extracting(it -> result.code().substring(it.start(), it.end()))
        .containsExactly("\"./a.js\"", "\"./b.js\"");
    assertThat(result.mappings())
        .containsSequence(result.code().indexOf("marker"), source.indexOf("marker"));
  }

  @Test
  void looseIsSmallerAndStillRuns() {
    String loose =
        compile(MODERN, new Lowering(Lowering.ES5.syntax(), true, false), Layout.COMPACT).code();
    assertThat(loose.length())
        .isLessThan(compile(MODERN, Lowering.ES5, Layout.COMPACT).code().length());
    assertThat(NodeJs.evaluate(loose)).isEqualTo("7");
  }

  @Test
  void specChecksDeadZonesInClosuresAndNewOnArrows() {
    String source =
        """
        const name = (run) => { try { return run() } catch (error) { return error.name } }
        function read() { return late }
        const write = () => { [late] = [2] }, make = () => Type
        console.log(name(read), name(write), name(make), name(() => new name()))
        let late = 1
        class Type {}
        console.log(name(read), typeof name(make))
        """;
    String code =
        compile(source, new Lowering(Lowering.ES5.syntax(), false, true), Layout.COMPACT).code();
    assertThat(NodeJs.evaluate(code)).isEqualTo(NodeJs.evaluate(source));
  }

  @Test
  void scriptsShareTheirGlobalsAndNothingElse() {
    String first =
        compile(
                "let shared = 1; class Type {} { let hidden = 2; var get = () => hidden + this.shared }",
                Lowering.ES5,
                Layout.COMPACT)
            .code();
    String second =
        compile(
                "var e = 0, t = 0; { let hidden = 9 } console.log(get(), typeof Type, typeof hidden)",
                Lowering.ES5,
                Layout.COMPACT)
            .code();
    assertThat(
            NodeJs.evaluate(
                "const vm = require('vm'), page = vm.createContext({console}); for (const code of [%s, %s]) vm.runInContext(code, page)"
                    .formatted(new TextNode(first), new TextNode(second))))
        .isEqualTo("3 function undefined");
  }

  @Test
  void whatCannotBeLoweredWarnsAtItsPlaceAndFailsOnlyIfRun() {
    String source = "var rare = () => /(?<=a)b/.test(10n); console.log('loaded')";
    ChunkResult result = compile(source, Lowering.ES5, Layout.COMPACT);
    assertThat(result.warnings())
        .extracting(Warning::offset)
        .contains(source.indexOf('/'), source.indexOf("10n"));
    assertThat(NodeJs.evaluate(requireEs5(result.code()) + result.code())).isEqualTo("loaded");
  }

  @Test
  void aGlobalCalledYieldWarnsWhereItEndsUpInAGenerator() {
    String source = "var yield = 1; async function f() { return yield }";
    Lowering toGenerators = new Lowering(Set.of(Syntax.ASYNC_FUNCTIONS), false, false);
    assertThat(compile(source, toGenerators, Layout.COMPACT).warnings())
        .extracting(Warning::offset)
        .containsExactly(source.lastIndexOf("yield"));
    assertThat(compile(source, Lowering.ES5, Layout.COMPACT).warnings()).isEmpty();
  }

  @Test
  void unicodePatternsBuiltAtRunTimeWarnUnlessTheyTestTheEngine() {
    String source = "try { RegExp('.', 'u'); RegExp(a, 'u') } catch (e) {} new RegExp(b, 'gu')";
    ChunkResult result = compile(source, Lowering.ES5, Layout.COMPACT);
    assertThat(result.warnings())
        .extracting(Warning::offset)
        .containsExactly(source.indexOf("new"));
    assertThat(result.code()).contains("RegExp(\".\",\"u\")");
  }

  @Test
  void everyHelperIsEs5AndLoadsAlone() {
    StringBuilder script = new StringBuilder("let loaded = 0;");
    List<String> names = new ArrayList<>();
    for (String file : new File("../browser/helpers").list((_, name) -> name.endsWith(".js"))) {
      Pattern.compile("export function (\\w+)")
          .matcher(Variants.read("../browser/helpers/" + file))
          .results()
          .forEach(it -> names.add(it.group(1)));
    }
    for (String name : names) {
      String code = ChunkCompiler.helperScript(List.of(name));
      script
          .append(requireEs5(code))
          .append(code)
          .append("loaded += typeof __weir1.%s === 'function';".formatted(name));
    }
    assertThat(NodeJs.evaluate(script + "console.log(loaded)"))
        .isEqualTo(Integer.toString(names.size()));
  }

  private static String requireEs5(String code) {
    return "require('acorn').parse(%s, {ecmaVersion: 5});".formatted(new TextNode(code));
  }
}
