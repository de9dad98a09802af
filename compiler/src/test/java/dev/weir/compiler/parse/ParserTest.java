package dev.weir.compiler.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.weir.compiler.ChunkCompiler;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.ChunkResult;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.ModuleFormat;
import dev.weir.compiler.chunk.Role;
import dev.weir.engines.NodeJs;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParserTest {
  /** Code whose tree is easy to get wrong, in parsing or in printing. */
  private static final List<String> SAMPLES =
      """
      a = b ? (c, d) : e => f, g ??= (h ?? i) || j, k ** -l, (-m) ** n, (o ** p) ** q
      (function () {})(); ({}).a; ({ a } = b); (class {}).name; () => ({}).a; (async () => {})()
      new (a())(); new (a.b().c); new a.b; (new a).b; new (new a)(); new (a?.b)(); new async()
      a?.b.c; (a?.b).c; (a?.b)(); a?.[b]?.(c); a ? .5 : 1; a--\\n>b; a < !--b; a + +b - -c
      for (var a = (b in c), d = [e in f]; ; ); for ((async) of a); for (async of => 1; ; ); for (let in a);
      if (a) { if (b) c } else d; if (a) { for (;;) if (b) c } else d; do a; while (b) c
      a = /[/]\\/(?<n>.)/u in b, a / /b/g / c; a++ / b; (1).a; 1.5.b; 08.5; 09
      class A extends (a, b) { static; get; set\\n a(b) {} static async *[b]() {} 'c'; 1 = 2; static { this.d } #e; f = #e in g }
      ({ get, set, async, get a() {}, async *b() {}, async: 1, await, 'c d': 1, [e]: 2, ...f })
      function* a() { yield; yield\\n b; yield* c, yield /d/; (yield) ? yield : e }
      var let, yield, async, of, using; let\\n a; using\\n b; async\\n function c() {} using [d] = e
      async function a() { await using b = c; using d = e; for await (using f of g); (await h) ** 2; for (using of i); }
      [a, , b = 1, [c], ...d.e] = f; ({ g = 1, h: { i }, ...j } = k); ([l], { m = 1 }, ...n) => o; [(p)] = q
      a: b: for (;;) { continue a } c: { break c } switch (a) { case 1: default: } try {} catch {} finally {}
      a`b${c}d\\u`; `e${`f${g}`}`; new a`b`; 0xFFn; '\\u{1F600}\\08'; ℘ = \\u{20BB7}
      a <!-- comment\\n--> comment\\n b
      """
          .lines()
          .map(line -> line.replace("\\n", "\n"))
          .toList();

  /** Compares acorn's trees, leaving out what printing may change without changing the meaning. */
  private static final String COMPARE =
      """
      const plain = (code) => JSON.stringify(require('acorn').parse(code, { ecmaVersion: 'latest' }), function simplify(key, node) {
        if (['start', 'end', 'raw', 'shorthand', 'directive'].includes(key)) return undefined;
        if (typeof node === 'bigint') return String(node);
        if (key === 'key' && !this.computed) return String(node.name ?? node.value);
        if (node?.type === 'EmptyStatement') return [];
        if (Array.isArray(node)) return node.filter((item) => item?.type !== 'EmptyStatement');
        if (node?.type === 'BlockStatement') return node.body.length === 1 ? simplify(key, node.body[0]) : node.body;
        return node;
      });
      const differing = pairs.filter(([source, printed]) => plain(source) !== plain(printed));
      console.log(differing.map((pair) => pair.join('\\n')).join('\\n') || 'same');
      """;

  private static ChunkResult compile(String source, Role role, Lowering lowering) {
    return ChunkCompiler.compile(
        source,
        ChunkSettings.standAlone(role, ModuleFormat.ES, lowering, Layout.COMPACT).withMappings());
  }

  @Test
  void printsTheTreeThatAcornReads() {
    ArrayNode pairs = JsonNodeFactory.instance.arrayNode();
    SAMPLES.forEach(
        source ->
            pairs.addArray().add(source).add(compile(source, Role.SCRIPT, Lowering.NONE).code()));
    assertThat(NodeJs.evaluate("const pairs = " + pairs + ";" + COMPARE)).isEqualTo("same");
  }

  @Test
  void readsEveryFormOfImportAndExport() {
    String source =
        "import a, * as b from 'c' with { type: 'json' }; export * as 'd e' from 'f'; export { default } from 'g'; import('h', { with: { type: 'json' } })";
    assertThat(compile(source, Role.MODULE, Lowering.NONE).references())
        .extracting(it -> it.specifier() + it.type())
        .containsExactly("cjson", "f", "g", "hjson");
  }

  @Test
  void keepsPositionsOnLongLines() {
    String source = "x=1;".repeat(50_000) + "marker";
    ChunkResult result = compile(source, Role.SCRIPT, Lowering.ES5);
    assertThat(result.mappings()).endsWith(result.code().indexOf("marker"), 200_000);
  }

  @Test
  void takesAFileForAModuleOnlyIfItHasModuleSyntax() {
    assertThat(Stream.of("export {}", "import.meta", "await 1", "import 'a'"))
        .allMatch(source -> Parser.parse(source, Role.DETECT).module);
    assertThat(Stream.of("", "module.exports = 1", "import('a')", "with (exports) a"))
        .noneMatch(source -> Parser.parse(source, Role.DETECT).module);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          a = (1 + ^) * 2              | expected an expression
          a = ^'open                   | never ends
          let a; var ^a                | already declared
          { class a {} var [^a] = b }  | already declared
          { function a() {} var ^a }   | already declared
          for (let a of b) var ^a      | already declared
          ({ a ^= 1 })                 | expected ':'
          ^1 = 2                       | cannot be assigned
          a?.^b = 1                    | cannot be assigned
          class A { b() { this.^#c } } | no enclosing class
          export { ^a }                | not declared
          ^break                       | no loop
          ^with (a) {}                 | strict code
          a ^?? b && c                 | parentheses
          function f() { ^await 1 }    | reserved word
          a = 1^_                      | number
          using a = b, ^[c] = d        | expected a name
          """)
  void reportsThePlaceAndCauseOfAnError(String marked, String cause) {
    assertThatThrownBy(() -> Parser.parse(marked.replace("^", ""), Role.MODULE))
        .isInstanceOfSatisfying(
            ChunkException.class, e -> assertThat(e.offset()).isEqualTo(marked.indexOf('^')))
        .hasMessageContaining(cause);
  }

  /** Damaged code is compiled or refused with a place; nothing else may come of it. */
  @Property(tries = 3000, seed = "1")
  void survivesDamagedCode(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder source = new StringBuilder(SAMPLES.get(random.nextInt(SAMPLES.size())));
    String donor = SAMPLES.get(random.nextInt(SAMPLES.size()));
    int from = random.nextInt(donor.length());
    int at = random.nextInt(source.length());
    source.replace(
        at,
        at + random.nextInt(6),
        donor.substring(from, Math.min(donor.length(), from + random.nextInt(12))));
    try {
      assertThat(compile(source.toString(), Role.DETECT, Lowering.ES5).code()).isNotEmpty();
    } catch (ChunkException e) {
      assertThat(e.offset()).as(source.toString()).isBetween(0, source.length());
    } catch (RuntimeException e) {
      throw new AssertionError(source.toString(), e);
    }
  }

  @Test
  void compilesLongChainsAndDeepNestingAndRefusesDeeperByName() throws Exception {
    FutureTask<Void> task =
        new FutureTask<>(
            () -> {
              for (String source :
                  List.of(
                      "a" + "+b?.c".repeat(50_000),
                      "x=" + "[{a:".repeat(2_000) + "1" + "}]".repeat(2_000),
                      "if(a)b;" + "else if(a)b;".repeat(20_000))) {
                assertThat(compile(source, Role.SCRIPT, Lowering.ES5).code().length())
                    .isGreaterThanOrEqualTo(source.length());
              }
              assertThatThrownBy(() -> Parser.parse("[".repeat(1_000_000), Role.SCRIPT))
                  .hasMessageContaining("limit of " + Parser.MAX_NESTING);
              assertThatThrownBy(() -> Parser.parse("a" + ".b".repeat(1_000_000), Role.SCRIPT))
                  .hasMessageContaining("limit of " + Parser.MAX_DEPTH);
            },
            null);
    new Thread(null, task, "deep", ChunkCompiler.STACK_BYTES).start();
    task.get();
  }
}
