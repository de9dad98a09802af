package dev.weir.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.ChunkResult;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.ModuleFormat;
import dev.weir.compiler.chunk.Role;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.parse.Parser;
import dev.weir.compiler.sourcemap.Origins;
import dev.weir.compiler.syntax.Identifiers;
import dev.weir.engines.NodeJs;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Functions that are lowered in their text must do what they did. Single quotes show a copy. */
class SplicesTest {
  private static final int PROGRAMS = 25 * Integer.getInteger("weir.programs", 40);

  private static final Set<Syntax> SPLICED =
      EnumSet.of(
          Syntax.OPTIONAL_CHAINING,
          Syntax.NULLISH_COALESCING,
          Syntax.LOGICAL_ASSIGNMENT,
          Syntax.OPTIONAL_CATCH_BINDING);

  private static final ChunkSettings SETTINGS =
      ChunkSettings.standAlone(
          Role.SCRIPT,
          ModuleFormat.ES,
          new Lowering(EnumSet.range(Syntax.OPTIONAL_CATCH_BINDING, Syntax.HASHBANG), false, false),
          Layout.COMPACT);

  private static final ChunkSettings ES5 =
      ChunkSettings.standAlone(Role.SCRIPT, ModuleFormat.ES, Lowering.ES5, Layout.COMPACT);

  /** What each capital may become. The first choice ends the growth, and {@code g} is a global. */
  private static final Map<String, List<String>> GRAMMAR =
      Map.of(
          "B",
              List.of(
                  "a", "a", "e", "t", "t", "g", "this", "(E)", "(E,E)", "(function(){})", "[E]"),
          "L",
              List.of(
                  "?.x", ".x", ".y", "?.y", "[E]", "?.[E]", "(E)", "?.(E,E)", "?.()", ".x?.(E)",
                  "`q`", "[0]"),
          "O",
              List.of(
                  "B",
                  "BL",
                  "BL",
                  "BLL",
                  "BLL",
                  "BLLL",
                  "!BL",
                  "typeof BL",
                  "new(O)(E)",
                  "delete B?.x"),
          "T",
              List.of(
                  "a", "e", "g", "(t.x)", "a.x", "this.y", "g.x.y", "B.x", "t[E]", "a(E).x", "t[0]",
                  "B[1]"),
          "E",
              List.of(
                  "O",
                  "O",
                  "O",
                  "O??O",
                  "O??O??O",
                  "O+O??O",
                  "O??O?E:E",
                  "O?E:E",
                  "O||O",
                  "T=E",
                  "T||=E",
                  "T&&=E",
                  "T??=E",
                  "(n=>E)(E)",
                  "((n=E)=>E)()",
                  "e??=function(){}"),
          "S",
              List.of(
                  "return E",
                  "(E);S",
                  "a(E),E;S",
                  "if(E){S}else{S}",
                  "try{S}catch{S}",
                  "for(let n of[E,E]){S}"));

  /** The last ones have their folds opened while they are lowered, or named. */
  private static final List<String> PLACES =
      List.of(
          "run(function(a,e,t){a('copied');S})",
          "run(function(a,e,t){a('copied');S})",
          "run(function(a,e,t){return(()=>(a('copied'),E))()})",
          "run(function(a,e,t){a('copied');return[...{*[Symbol.iterator](){yield E}}]})",
          "run(function(a,e,t){return new class{z=()=>{a('copied');S}}().z()})",
          "run(function(a,e,t){return class{static z=[()=>{a(this==t);S}]}.z[0]()})",
          "run(function(a,e,t){return(k=>class k{static s=1;static z(){k.s;S}})().z.call(t)})",
          "run(function(a,e,t){var Object=1;return new class{#p=1;z(){Object++;S}}().z.call(t)})",
          "run(function(a,e,t){var WeakMap=1;return new class{#p=1;z(){WeakMap++;S}}().z.call(t)})");

  /** Each step is logged, and gives an object that does the same, or now and then a falsy value. */
  private static final String TRACE =
      """
      Function.prototype.toString = () => 'source';
      function trace(code, seed) {
        const log = [], names = new Map();
        const show = (value) => names.get(value) ?? (typeof value === 'function' ? 'f ' + value.name
          : Array.isArray(value) ? value.map(show).join() : value === Object(value) ? 'object' : String(value));
        const step = (...what) => {
          log.push(what.map(show).join(' '));
          seed = (seed * 48271) % 2147483647;
          return seed % 15 < 3 ? [null, undefined, 0][seed % 15] : object();
        };
        function object() {
          const made = new Proxy(function () {}, {
            get: (_, key) => key === Symbol.toPrimitive ? () => show(made)
              : key in Function.prototype ? Function.prototype[key] : step('get', made, key),
            set: (_, key, value) => (step('set', made, key, value), true),
            deleteProperty: (_, key) => (step('delete', made, key), true),
            apply: (_, self, all) => step('call', made, self, all),
            construct: (_, all) => step('new', made, all) || {},
          });
          names.set(made, '#' + names.size);
          return made;
        }
        Object.defineProperty(globalThis, 'g', { configurable: true, get: () => step('g'), set: (to) => step('g=', to) });
        new Function('run', code)((program) => {
          try { step('gives', program.call(object(), object(), step('e'), step('t'))) } catch (e) { step('throws', e.name) }
        });
        // A call of what is no function may fail before or after its arguments.
        return log.at(-1) === 'throws TypeError' ? 'fails' : log.join();
      }
      function compare(original, lowered) {
        for (let seed = 1; seed < 9; seed++) {
          if (trace(original, seed) !== trace(lowered, seed)) return console.log(original + '\\n' + lowered);
        }
      }
      """;

  private static final Pattern CAPITAL = Pattern.compile("[BELOST](?![a-z]{3})");

  private static String grow(String template, int depth, Random random) {
    return CAPITAL
        .matcher(template)
        .replaceAll(
            capital -> {
              List<String> choices = GRAMMAR.get(capital.group());
              String choice =
                  choices.get(random.nextInt(5) < depth - 1 ? 0 : random.nextInt(choices.size()));
              return Matcher.quoteReplacement(grow(choice, depth + 1, random));
            });
  }

  @Property(tries = 2, seed = "20261225", shrinking = ShrinkingMode.OFF)
  void generatedFunctionsTakeTheSameSteps(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder script = new StringBuilder(TRACE);
    int spliced = 0;
    for (int i = 0; i < PROGRAMS; i++) {
      String source = grow(PLACES.get(i % PLACES.size()), 0, random);
      if (source.contains("`") && !parses(source)) {
        continue; // A template cannot follow an optional link.
      }
      String lowered =
          ChunkCompiler.compile(source, random.nextInt(3) == 0 ? ES5 : SETTINGS).code();
      assertThat(Parser.parse(lowered, Role.SCRIPT).syntax)
          .as(source)
          .doesNotContainAnyElementsOf(SPLICED);
      spliced += lowered.matches("(?s).*\\(a,e,t\\)\\{a\\('copied'\\).*;var \\w[,}].*") ? 1 : 0;
      script.append("compare(%s, %s);\n".formatted(new TextNode(source), new TextNode(lowered)));
    }
    assertThat(NodeJs.evaluate(script + "console.log('compared')")).isEqualTo("compared");
    assertThat(spliced).isGreaterThan(PROGRAMS / 100);
  }

  private static boolean parses(String source) {
    try {
      Parser.parse(source, Role.SCRIPT);
      return true;
    } catch (ChunkException e) {
      return false;
    }
  }

  private static String lowered(String source) {
    return ChunkCompiler.compile(source, SETTINGS).code().strip();
  }

  @Example
  void aTemporaryIsALetterThatTheFunctionLacks() {
    assertThat(lowered("f(e=>e.a?.[t]??'b')"))
        .isEqualTo(
            "f(e=>{var n;return (n=((n=e.a)===null||n===void 0?void 0:n[t]))!==null&&n!==void 0?n:'b'});");
  }

  @Example
  void orAnotherNameIfItHasThemAll() {
    String letters = String.join(",", Identifiers.LETTERS.split(""));
    assertThat(lowered("f(function(" + letters + "){return a.b.c?.($1,'d')})"))
        .endsWith("($0=($2=a.b).c)===null||$0===void 0?void 0:$0.call($2,$1,'d');var $0,$2});");
  }

  @Example
  void aFunctionWithEvalGetsATree() {
    assertThat(lowered("f(function(a){return eval('e'),a.b??'c'})")).contains("\"c\"");
  }

  @Example
  void theSourceMapFollowsTheText() {
    String source = "f(e=>{e.a?.first(),e.b??=second('é'),third(e)})";
    ChunkResult result = ChunkCompiler.compile(source, SETTINGS.withMappings());
    assertThat(result.code()).contains("'\\xe9'");
    for (String name : List.of("first", "second", "third")) {
      assertThat(Origins.of(result, source))
          .containsEntry(result.code().indexOf(name), source.indexOf(name));
    }
  }
}
