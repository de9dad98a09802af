package dev.weir.pipeline.polyfill;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Folders;
import dev.weir.Outcome;
import dev.weir.browsers.Browser;
import dev.weir.compiler.regex.RandomRegex;
import dev.weir.config.data.Digest;
import dev.weir.pipeline.script.Code;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the fallback for regular expressions against a current engine's own. */
class PatternFallbackTest {
  /** Leaves the fallback only what it asks an engine about Unicode properties. */
  private static final String REFUSE =
      """
      var Real = RegExp
      RegExp = function (source, flags) { if (flags === 'u' && /^\\\\p\\{[^}]*\\}$/.test(source)) return new Real(source, flags); throw SyntaxError() }
      RegExp.prototype = Real.prototype;
      """;

  private static final String OBSERVE =
      Digest.text("/dev/weir/pipeline/polyfill/observe-patterns.js");
  private static final String FALLBACK = WebFeatures.named("lookbehind").polyfill().code();

  @TempDir Path root;

  private static String cases(int count, Function<RandomRegex, String> pattern) {
    RandomRegex generator = new RandomRegex(Long.getLong("weir.seed", 1));
    StringJoiner cases = new StringJoiner(",\n", "var cases = [", "];");
    for (int i = 0; i < count; i++) {
      String flags = generator.nextFlags();
      String source = pattern.apply(generator);
      // V8 lets an empty match fall inside a surrogate pair, against the standard.
      List<String> texts =
          generator.subjects().stream()
              .map(
                  text ->
                      source.matches("(?s).*(\\(\\?<?!|\\\\b).*") && flags.matches(".*[uv]")
                          ? text.replaceAll("[^\\x00-\\uffff]", "")
                          : text)
              .toList();
      if (!source.contains("RGI_")) {
        cases.add(
            "[" + Code.string(source) + "," + Code.string(flags) + "," + Code.array(texts) + "]");
      }
    }
    return cases
        + "function all() { return cases.map(function (it) { return observe(it[0], it[1], it[2]) }) }\n";
  }

  private List<String> inChromium(String script) {
    Folders.write(root, "index.html", Folders.page("<script src=a.js></script>"), "a.js", script);
    return Browser.CHROMIUM.visit(root).results();
  }

  private void agreesOn(String cases) {
    String differences =
        "done(all().map((got, i) => got !== want[i] && [cases[i], got, want[i]]).filter(Boolean).slice(0, 3))";
    assertThat(inChromium(OBSERVE + cases + "var want = all();" + REFUSE + FALLBACK + differences))
        .containsExactly("[]");
  }

  @Test
  void seededPatternsMatchAlike() {
    agreesOn(cases(Integer.getInteger("weir.fuzz", 2000), RandomRegex::pattern));
  }

  @Test
  void noiseIsRefusedAlike() {
    agreesOn(cases(Integer.getInteger("weir.fuzz", 3000), RandomRegex::noise));
  }

  @Test
  void anEs5EngineGetsTheSameAnswers() {
    // It has no cases beyond the first plane, and its own patterns have faults that weir leaves.
    String cases =
        cases(150, generator -> "(?<!#)" + generator.pattern()).replace("\\ud801", "\\ud83d");
    Path dist = Folders.app(root.resolve("dist"), "main.js", OBSERVE + cases + "done(all())");
    Path out = root.resolve("out");
    Outcome.build(Outcome.ES5.out(out), dist);

    assertThat(Browser.PHANTOM.visit(out).results())
        .hasSize(1)
        .isEqualTo(Browser.CHROMIUM.visit(dist).results());
  }

  @Test
  void itsStackIsItsOwnAndBounded() {
    String script =
        """
        var pattern = new RegExp('^(?:a|b)*$'), seen = [pattern.test('ab'.repeat(1e5))]
        try { pattern.test('ab'.repeat(1e7)) } catch (error) { seen.push(error.name) }
        done(seen)""";
    assertThat(inChromium(REFUSE + FALLBACK + script)).containsExactly("[true,\"RangeError\"]");
  }

  @Test
  void whatTheEngineCanRunStaysItsOwn() {
    assertThat(
            inChromium(
                FALLBACK
                    + "done([RegExp.prototype.exec.call(new RegExp('(?<=a)(b)'), 'ab').index, RegExp.$1, /a/.constructor === RegExp])"))
        .containsExactly("[1,\"b\",true]");
  }
}
