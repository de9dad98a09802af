package dev.weir.compiler.transpile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.weir.compiler.ChunkCompiler;
import dev.weir.compiler.PublicPaths;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.ChunkResult;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.Role;
import dev.weir.compiler.sourcemap.Origins;
import dev.weir.engines.NodeJs;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The printer never writes {@code 'a'} or {@code (a)}, so those show that text was copied. */
class CopiedFunctionsTest {
  private static final ChunkSettings ES5 =
      ChunkSettings.legacyChunk(Role.MODULE, Lowering.ES5, Layout.COMPACT);

  /** Has untouched functions, and no folds. */
  private static final ChunkSettings UNFOLDED =
      ChunkSettings.legacyChunk(
          Role.MODULE, new Lowering(Lowering.ES5.syntax(), false, true), Layout.COMPACT);

  /** What a fold can be copied with after all, and how it is then written. */
  private static final Map<String, String> MENDED =
      Map.of("a('é')", "a('\\xe9')", "try{}catch{}", "try{}catch(e){}");

  private static final ChunkSettings RECENT =
      ChunkSettings.legacyChunk(Role.MODULE, Variants.lowering("chrome 64"), Layout.COMPACT);

  /** Each has a function without new syntax, whose text must yet not be taken as it is. */
  private static final List<String> DELICATE =
      List.of(
          "var a=1;{let a=2;log(function(){return a}())}log(a)",
          "var f=[];for(let i=0;i<2;i++)f.push(function(){return i});log(f[0](),f[1]())",
          "var f=[];for(let i=0;i<2;i++){let n=i;f.push(function(){return n++})}log(f[0](),f[0](),f[1]())",
          "var x=1;{let x=2;log(function(){function e(){return x}function t(){return x}return[e.name,t.name,e()]}())}log(x)",
          "var x=1;{let x=2;log(function(){var e=()=>x;class t{m(){x}}return[e.name,t.name,e()]}())}log(x)",
          "var f=[];for(let i=0,j=5;i<2;i++){f.push(function(){return[i,j++]});log([i,j,f.length])}log(f[0](),f[0](),f[1]())",
          "const c=1;try{!function(){c=2}()}catch(e){log(e.name)}log(c)",
          "var o={v:1,m(a){return a?.b??(()=>this.v+arguments[0])()}};log(o.m(2))",
          "class A{static v=2;static f=()=>this.v;w=3;constructor(){this.x=this.w}}log(A.f(),new A().x)",
          "class A extends Array{static{this.v=2}constructor(a){super();this.x=A.v+a}}log(new A(1).x)",
          "class A{static#v=2;static#m(){return 3}static{}constructor(){this.x=A.#v+A.#m()}}log(new A().x)",
          "var B=class A{static v=2;constructor(){this.x=A.v}},C=B;B=0;log(new C().x)",
          "class A{#m(){return 3}static{}constructor(){this.x=1}f(){return this.#m()}}log(new A().f())",
          "var v=1;class A{w=v;constructor(){var v=2;this.x=v}}log(new A)",
          "class A{m(){return this}#p(){return this}q(){return(0,this.#p)()}}log((0,new A().m)(),new A().q())",
          "var o={__proto__:{m(){return 1}},...{},m(){return super.m()}};log(o.m())",
          "for(var f=(k=>k in{a:1}),i=0;i<1;i++)log(f('a'))",
          "log(function(){`use strict`;return!this}())",
          "log(function(){return[`a\"b`,`\\``,`\\${a}`,`a'b`,`\\\"`,`\"'`,`\"\\'`,`\\u0041`]}())",
          "log(function(a){return[`\n`,`a\n\n\"b`+a?.[`\n`]??`\n`,`\\\n`,`\r\n`,(b=>b)(`\n`)]}())",
          "log(function(a=`\n`){return[a,`\n`]}(),`\n`,function(){return[`\n`]}())",
          "log(function(){var f=function(){};return f.name}())",
          "log(function(){var o={f:function(f){return f}};return[o.f.name,o.f(1)]}())",
          "log(function(){{function f(){return 1}}return f()}())",
          "var f=a=>a??1;log(f(null),(a=>a**2)(3))",
          "log(function(){return/(?<a>.)/s.exec('\\n').groups.a}())");

  private static String legacy(String source, ChunkSettings settings) {
    return ChunkCompiler.compile(source, settings).code();
  }

  @Test
  void theyMeanTheSameForAllTargets() {
    StringBuilder script =
        new StringBuilder(
            "const run = (code) => { const all = []; new Function('log', code)((...values) => all.push(values)); return JSON.stringify(all) }\n");
    for (String source : DELICATE) {
      Variants.all()
          .forEach(
              (name, settings) ->
                  script.append(
                      "if (run(%s) !== run(%s)) console.log(%s);\n"
                          .formatted(
                              new TextNode(source),
                              new TextNode(legacy("!function(){" + source + "}()", settings)),
                              new TextNode(name + ": " + source))));
    }
    assertThat(NodeJs.evaluate(script + "console.log('done')")).isEqualTo("done");
  }

  @Test
  void aFunctionThatTheTargetsCanRunIsCopiedAndOneAroundItIsNot() {
    String source = "export function f(o){return o[('b')](a=>{let b=(a);return'c'})+1_0}";
    assertThat(legacy(source, RECENT)).contains("[\"b\"](a=>{let b=(a);return'c'})");
    assertThat(legacy(source, ES5)).contains("function(a){var b=a;return\"c\"}");
  }

  @Test
  void backticksBecomeQuotes() {
    String source = "export function f(a){return(a)+`b`}";
    assertThat(legacy(source, ES5)).contains("{return(a)+\"b\"}");
    assertThat(legacy(source, RECENT)).contains("{return(a)+`b`}");
    assertThat(legacy("export function f(a){return(a)+`\"b\"\n`}", ES5))
        .contains("{return(a)+'\"b\"\\n'}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a( )",
        "a(/**/)",
        "a()\n",
        "a('é')",
        "a(/é/)",
        "é()",
        "a('</Script>')",
        "a</script/",
        "a<!--b",
        "a(b,)",
        "a(0b1)",
        "a(1_0)",
        "a(1n)",
        "a('\\u{41}')",
        "a(typeof b)",
        "a instanceof b",
        "a({b:1,b:2})",
        "a(import.meta)",
        "import(a)",
        "a(__WEIR_LEGACY__)",
        "x++",
        "new Worker('w.js')",
        "RegExp('a','u')",
        "new function(){}().a=1",
        "for(a of b);",
        "try{}catch{}",
        "new.target"
      })
  void whatTheOutputCannotHaveIsNotCopied(String code) {
    String inside = "export var x;export function f(){g('mark');" + code + "}";
    assertThat(legacy(inside, UNFOLDED)).contains("g(\"mark\")");
    assertThat(legacy(inside, ES5)).contains(MENDED.getOrDefault(code, "g(\"mark\")"));
    String beside = "export var x;export function f(){g('mark')}function h(){" + code + "}";
    assertThat(legacy(beside, UNFOLDED)).contains("g('mark')");
    assertThat(legacy(beside, ES5)).contains("g('mark')");
  }

  @Test
  void noParameterHasTheNameOfItsFunction() {
    assertThat(legacy("export function f(f){return f}", ES5)).doesNotContain("f(f)");
    assertThat(legacy("export var o={f:function(f){return f}}", ES5)).doesNotContain("f(f)");
    assertThat(legacy("export function g(){function f(f){return f}}", ES5)).doesNotContain("f(f)");
  }

  @Test
  void aPublicPathReachesIntoThem() {
    ChunkSettings settings = PublicPaths.withBase(RECENT);
    String source =
        "a(()=>'/__base__/a',b=>`/__base__/${b}`,()=>t`/__base__/`,()=>({'/__base__/c':1}),()=>'mark')";
    assertThat(legacy(source, settings)).doesNotContain("__base__").contains("()=>'mark'");
  }

  @Test
  void aWrongPatternInOneIsStillAnError() {
    assertThatThrownBy(() -> legacy("a(function(){return/(/})", ES5))
        .isInstanceOf(ChunkException.class);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theirTokensAreMapped(boolean folded) {
    String source =
        "export let v=w?.x;export function f(a){return(a).first(%s,second,'third')}"
            .formatted(folded ? "'é'" : "0");
    ChunkSettings settings = folded ? RECENT : ES5;
    ChunkResult result = ChunkCompiler.compile(source, settings.withMappings());
    Map<Integer, Integer> origins = Origins.of(result, source);
    assertThat(result.code()).isEqualTo(legacy(source, settings));
    for (String token : List.of("return(", "first", "second", "'third'")) {
      assertThat(origins).containsEntry(result.code().indexOf(token), source.indexOf(token));
    }
  }
}
