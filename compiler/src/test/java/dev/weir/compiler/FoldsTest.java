package dev.weir.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.ChunkResult;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.ModuleFormat;
import dev.weir.compiler.chunk.Role;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Folding;
import dev.weir.compiler.syntax.Text;
import dev.weir.compiler.transpile.Transpiler;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

/**
 * Folds must change only how the output is spelt, so the compiler is compared with itself. The
 * minified fixtures run such output in browsers.
 */
class FoldsTest {
  private static final Set<Syntax> NEWER =
      EnumSet.range(Syntax.OPTIONAL_CATCH_BINDING, Syntax.HASHBANG);

  private static final List<Syntax> SOMETIMES_LOWERED =
      List.of(
          Syntax.ASYNC_FUNCTIONS,
          Syntax.ASYNC_GENERATORS,
          Syntax.COMPUTED_PROPERTIES,
          Syntax.DESTRUCTURING,
          Syntax.EXPONENTIATION,
          Syntax.FOR_OF,
          Syntax.OBJECT_REST_SPREAD,
          Syntax.PARAMETERS,
          Syntax.SPREAD,
          Syntax.TEMPLATE_LITERALS);

  private static final ChunkSettings RECENT = settings(NEWER);
  private static final ChunkSettings SAFARI_10 =
      settings(EnumSet.of(Syntax.BLOCK_SCOPING, NEWER.toArray(Syntax[]::new)));
  private static final ChunkSettings ES5 = settings(Lowering.ES5.syntax());

  private static final List<String> FUNCTIONS =
      List.of(
          "function(e,t){for(var n=[],r=0;r<e.length;r++)n.push(t(e[r],r));return n.join(`, `)}",
          "(e,{name:t=1,size:n},...r)=>({keys:Object.keys(e),[t]:n,...r,get a(){return this.b}})",
          "async e=>{try{let t=await f(e);return t.text()}catch(e){throw new Error(e.name)}finally{n++}}",
          "function(a){switch(typeof a){case`string`:return/^[a-z]+$/i.test(a)?a.at(0):-1;default:x=a**2}}",
          "()=>class t extends e{constructor(a){super(a),this.m=new Map}static async b(){return super.b(t)}c=1}",
          "function(){a:for(let t of e)for(let n in t){if(n in k)continue a;else if(!n)break;do t--;while(t>0)}}",
          "e=>{if(!h)return;let t=new Map,n=t;n.has(e)&&t.get(e).includes(`s`),e[k](n.size+1)}",
          "function t(r=this){const[i,,a]=r;return i instanceof Promise?n.hasOwn(a,`é`):t(arguments[1])}",
          "t=>(t.first.second(e,t),e=t.other(`${t}\\n`),(0,t.map)(g`a${e}`),void delete t.x)",
          "function(e){return e?.name?e.a.flat()??Math.trunc(e):(t||=Array.prototype.slice.call(e))}",
          "(e,t)=>{try{e.a.b??=t?.[0]?.(e)}catch{this.c&&=e.d?.(1)??0?[Map,Set]:{a:Promise}}}",
          "function(){for(var a in t)if(typeof t[a]==`function`&&typeof n<`u`)this[a]=t[a];return e}",
          "function n(r){function i(a){return a?t:e}r.x=function(){n(i)},k={a:1,\"b\":e,2:t++}}",
          "e=>{if(e.map&&!t.size)return e.name||(t.at?t.at(0):n.map(k));return[].flat?e.flat():e.text?.a}",
          "e=>{for(let t of e.values())f(...t.keys(),{...t.entries()});return[...n.matchAll(k)]}",
          "function(e){let n=[e.keys(),t.values().next()];return e[Symbol.iterator]=n,t.entries()}",
          "(e,t)=>{e.addEventListener(t,n,!0),e.addEventListener(t,n,k),e.createElement(`link`)}",
          "function(e){var r=/a/;return e instanceof RegExp?RegExp(r,`g`):new RegExp(t+RegExp.$1)}",
          "(t,r)=>typeof window<`u`&&Boolean(t)?JSON.parse(r):Object.defineProperty(t,`at`,RegExp(e))",
          "function(r,i){[r,n]=[n,r],[i[0],i.a]=r,[,e]=i;return i[0]||=t=>r[1]?.(t)}",
          "e=>[t(e,k),f(()=>new n(t(1))),(t)(new n),g(()=>e.createElement(k))]",
          "e=>{let r=k;return e[r](t?.(n))||f(()=>k in e,()=>new t.a,()=>n`a`,()=>e[k]())}",
          "function(e){return e.split(`\n`).join(`\"\n`)+t+`'\"`}",
          "function(e,r){if(e- --t>r+ +n)return .5*r- -e;else throw .25}",
          "(n=g(e,this.a,{t:1,n:t}),e[n]+=f(function(){return t},typeof e!=`string`?k:n),t=[n,e.b])");

  /** Places for a function, in each of which some stage looks into it or changes its variables. */
  private static final List<String> PLACES =
      List.of(
          "x=F;",
          "var e=[],t=new Map,n=Object;x=F;export{e,n}",
          "const e=1;import t from'a';f(F);let n",
          "class A{static x=F;y=F;#p(){return F}m(){return[F,this]}}",
          "async function*g(e){for(;;)if(e){yield F;return a?.b(F)}}",
          "function g(e,t){if(a?.b)return F;else if(F)t(F,e);for(let n of F)n??=F}",
          "var h=typeof Map<`u`,k=`at`,e=h;function q(){RegExp(a,b)}f(F)",
          "var e=class e{static s=1;m(){return F}};",
          "var t=Object.hasOwn,n=WeakRef,k=`flat`;x=F;f(()=>t(x));export{}",
          "function q(){return F}var t=Array.from,n=self.Set||e,k=`template`;t&&q(F),new n",
          "var t=Error,n=CustomEvent,g=JSON.parse,f=[].at,k=`name`;typeof n==`function`&&(x=F);y=F",
          "function Map(){}var System;(F)(window),[a,b]=[F,b];export{Map}",
          "function g(e){for(let t=0;t<e;t++){let n=t;f(F,[n,t,e.a.b])}for(const n of e)x=[F,t++]}",
          "function g(e){if(e){let t=1,n=2;x={k:F}}{let e=3;y=()=>[F,e,t,n,this.a]}}",
          "class A extends e{constructor(t){if(t)return F;super(F)}m(n){return super.m(F)}t(){f(F)}}",
          "function*g(t){for(let n of t){if(t.a)continue;try{x=[F,yield f(F)]}finally{if(e)return}}}",
          "var t=F,n={e:F};{function e(){return F}}(F)().a=1;let name=f(F,name)",
          "function e(){return F}function t(n){return new Set(e(n))}function q(){t()}typeof Set<`u`&&q();export{}",
          "function System(){return F}function t(){n=F}function t(){System(k)}let n;const k=`at`;export{n,t}",
          "import e from'a';function g(t){f(F)}function*n(){}function h(){n().map(F)}await h();function Map(){}");

  private static final List<String> STRAYS =
      List.of(
          ("( ) [ ] { } , ; : ? . ... => = += ++ ! - * ** / < ?? ?. ||= ??= && == ` ${ ' \\ 0 .5 0x e t n"
                  + " this null undefined arguments super new_ let_ const_ var_ function function* class"
                  + " async_ await_ yield_ typeof_ delete_ _in_ _of_ return_ break else_ if( case_ static_"
                  + " get_ Object Map Symbol window Error ML .prototype .name .at( .keys .keys() .map( RegExp `u` `name` `template` .call `at` [] [0] _ é e:")
              .split(" "));

  private static final Pattern TOKEN = Pattern.compile("(?s)[\\w$]+ ?|=>|&&|\\|\\||\\.\\.\\.|.");

  private record Outcome(String facts, String code) {}

  private static final Outcome REFUSED = new Outcome("refused", "");

  private static ChunkSettings settings(Set<Syntax> lowered) {
    return ChunkSettings.legacyChunk(
        Role.DETECT, new Lowering(lowered, false, false), Layout.COMPACT);
  }

  private static String legacy(String source) {
    return ChunkCompiler.compile(source, RECENT).code();
  }

  /** All that a result says, with the code printed anew and its variables renamed. */
  private static Outcome outcome(String source, ChunkSettings settings, Folding folding) {
    ChunkResult result;
    try {
      result = ChunkCompiler.runStages(Text.of(source), settings, folding);
    } catch (ChunkException e) {
      return REFUSED;
    }
    ChunkSettings plain =
        ChunkSettings.standAlone(Role.DETECT, ModuleFormat.ES, Lowering.NONE, Layout.SHORT_NAMES);
    ChunkResult again = ChunkCompiler.compile(result.code(), plain);
    Set<Syntax> left = EnumSet.copyOf(settings.lowering().syntax());
    left.retainAll(again.needs().syntax());
    return new Outcome(
        List.of(
                result.needs(),
                result.warnings(),
                result.references().stream().map(it -> it.kind() + it.specifier()).toList(),
                left)
            .toString(),
        again.code().replaceAll("_\\w*\\$\\w+", "_"));
  }

  private static void compare(String source, ChunkSettings settings) {
    assertThat(Transpiler.folding(settings)).isEqualTo(Folding.SPLICES);
    Outcome whole = outcome(source, settings, Folding.NONE);
    Outcome folded = outcome(source, settings, Folding.COPIES);
    Outcome spliced = outcome(source, settings, Folding.SPLICES);
    // Within a fold the engine throws these errors itself.
    boolean checks =
        !settings.lowering().syntax().contains(Syntax.BLOCK_SCOPING)
            && whole.facts.matches("(?s).*helpers=\\[[^]]*(dead|constant).*");
    if (folded.equals(REFUSED) || !checks) {
      assertThat(folded).as(source).isEqualTo(whole);
    }
    // Splices have temporaries of their own, so SplicesTest runs their code.
    if (spliced.equals(REFUSED) || !checks) {
      assertThat(spliced.facts).as(source).isEqualTo(whole.facts);
    }
  }

  @Test
  void everyFunctionMeansTheSameInEveryPlace() {
    for (String place : PLACES) {
      for (String function : FUNCTIONS) {
        assertThat(outcome(place.replace("F", function), RECENT, Folding.SPLICES))
            .isNotEqualTo(REFUSED);
        compare(place.replace("F", function), RECENT);
        compare(place.replace("F", function), SAFARI_10);
        compare(place.replace("F", function), ES5);
      }
    }
  }

  @Property(tries = 4000, seed = "20261225", shrinking = ShrinkingMode.OFF)
  void soDoTheirMutantsOrTheyAreRefusedAlike(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> tokens =
        new ArrayList<>(
            TOKEN.matcher(any(FUNCTIONS, random)).results().map(MatchResult::group).toList());
    for (int left = random.nextInt(3); left > 0; left--) {
      int at = random.nextInt(tokens.size());
      String stray = any(STRAYS, random).replace('_', ' ');
      switch (random.nextInt(4)) {
        case 0 -> tokens.remove(at);
        case 1 -> tokens.add(at, stray);
        case 2 -> tokens.set(at, stray);
        default -> tokens.set(at, any(tokens, random));
      }
    }
    Set<Syntax> lowered = EnumSet.copyOf(NEWER);
    lowered.removeIf(_ -> random.nextBoolean());
    SOMETIMES_LOWERED.stream().filter(_ -> random.nextInt(5) == 0).forEach(lowered::add);
    if (random.nextBoolean()) {
      int kept = random.nextInt(5);
      Lowering.ES5.syntax().stream().filter(_ -> random.nextInt(5) >= kept).forEach(lowered::add);
    }
    compare(any(PLACES, random).replace("F", String.join("", tokens)), settings(lowered));
  }

  private static String any(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  @Test
  void stagesStillFindWhatTheyLookFor() {
    for (String source :
        List.of(
            "f(()=>new Worker(new URL(`./w.js`,import.meta.url),{type:`module`,name:`w`}))",
            "f(()=>navigator.serviceWorker.register(`/sw.js`,{type:`module`,scope:`/`}))",
            "f(()=>import(`./a.json`,{with:{type:`json`}}))",
            "const __vite__mapDeps=(i,m=__vite__mapDeps,d=(m.f||(m.f=[`a.js`,`b.css`])))=>i.map(i=>d[i]);",
            "f(()=>a.addEventListener(b,c,{passive:!0}),()=>a.createElement(`template`));",
            "var t=`template`,u=t;f(()=>document.createElement(u));",
            "var h=Object.hasOwn,w=self;f(()=>h(a,b),()=>w.Object.hasOwn&&h(b,c),()=>h(c,w.URL));",
            "var e=Error,j=JSON.parse,a=Array.prototype.at;f(()=>e(b,c),()=>j(b),()=>a(b));",
            "var s=Math.sign||g;f(()=>s(a),()=>s&&Math.sign(b),()=>[s(c),Math.sign(d)]);",
            "f(a=>a.dontCallGetSet,()=>$({target:`Array`,proto:!0},{at:function(){}}));",
            "f(()=>RegExp(a,b),()=>g(`(?<n>.)`),()=>g(`su`));",
            "f(()=>a[`\\x61t`](0),()=>`at`in a);",
            "f(a=>a.name||a.b.c,a=>!a.size,a=>a.name);",
            "var h=!!a.b.c.d.at;function g(a){return a.at(0)}f(()=>h&&g(b),a=>a.flat&&a.flat());",
            "f(a=>typeof a.at==`function`&&a.b,a=>a.at(1),a=>new Set().union?Set:a.keys?.());",
            "f(function(){return __WEIR_LEGACY__?a.b.c:d},()=>this.a.b(1234567));export{}",
            "function g(){return++(f(a,b,c,d,e))}",
            "f(([{a:b=g(1,2,3,4,5)},c.d[e(1,2,3,4,5)]]=h),(i=j(1,2,3,4,5),{k:[l,m,n,o,p,q]})=>i?.a);",
            "function g(){for(var a=(b in c.d.e||f);;)a?.b;({a:1,b:2,c:3}.a(),c?.d);if(a){if(b)c()}else d?.e}")) {
      assertThat(outcome(source, RECENT, Folding.SPLICES)).as(source).isNotEqualTo(REFUSED);
      compare(source, RECENT);
      compare(source, ES5);
    }
  }

  /** The printer never writes single quotes here, so they show that text was copied. */
  @Test
  void theNeighboursOfWhatIsLoweredAreCopied() {
    assertThat(
            legacy(
                "export class A{a(){return'a'}b(c){if(c)for(;;)d('e');f('g',1),f('h',2),c?.(f('i',3,4,5),'j',1_0)}}"))
        .contains(
            "a(){return'a'}", "if(c)for(;;)d('e')", "f('g',1),f('h',2)", "f('i',3,4,5)", "\"j\"");
  }

  @Test
  void aModulesFunctionsAreDeclaredBeforeItRuns() {
    assertThat(legacy("import'a';f(b);function b(){return'b'}function c(d){b('c')}export{c}"))
        .containsSubsequence("function b(){return'b'}function c(d){b('c')}", "execute:", "f(b)");
    assertThat(outcome("let a;function b(){}function a(){}export{}", RECENT, Folding.SPLICES))
        .isEqualTo(REFUSED);
  }

  @Test
  void oldSafariGetsNoParameterOfItsFunctionsName() {
    String source =
        "function e(e){return e}f(function t(t){return t},()=>function n(n){return n});";
    String repeated = "(?s).*function (\\w)\\(\\1\\).*";
    assertThat(legacy(source)).matches(repeated);
    assertThat(ChunkCompiler.compile(source + "export{}", SAFARI_10).code()).doesNotMatch(repeated);
    assertThat(ChunkCompiler.compile(source, SAFARI_10).code()).doesNotMatch(repeated);
  }

  @Test
  void aCopyIsInAscii() {
    assertThat(legacy("f(()=>g('é€😀',`\n`));")).contains("g('\\xe9\\u20ac\\ud83d\\ude00',`\n`)");
    assertThat(legacy("f(()=>g(/é/,'</script>'));")).contains("/\\u00e9/", "<\\/script>");
  }

  @Test
  void aPublicPathReachesIntoThem() {
    ChunkSettings settings = PublicPaths.withBase(RECENT);
    String source = "class A{a(){return'a'}b(){if(c)return d('\\/__base__\\/e',f('g',1,2,3))}}";
    assertThat(ChunkCompiler.compile(source, settings).code())
        .doesNotContain("__base__")
        .contains("f('g',1,2,3)");
  }

  @Test
  void codeThatNestsDeeperThanTheSkimmerGoesIsStillCompiled() {
    String source = "f(" + "(a=".repeat(150) + "1" + ")=>a".repeat(150) + ");";
    assertThat(outcome(source, RECENT, Folding.SPLICES)).isNotEqualTo(REFUSED);
    compare(source, RECENT);
  }
}
