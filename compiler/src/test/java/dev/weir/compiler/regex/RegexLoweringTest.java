package dev.weir.compiler.regex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.compiler.chunk.Syntax;
import dev.weir.engines.NodeJs;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegexLoweringTest {
  private static final Set<Syntax> ALL = EnumSet.allOf(Syntax.class);

  private static String literal(String pattern, String flags, Set<Syntax> lowered) {
    LoweredRegex result = RegexLowering.lower(pattern, flags, lowered);
    return "/" + result.pattern() + "/" + result.flags();
  }

  @Test
  void leavesAnEs5PatternAsItWasWritten() {
    assertThat(literal("\\c[\\1-\\d]\\p{L}]{", "mig", ALL)).isEqualTo("/\\c[\\1-\\d]\\p{L}]{/mig");
  }

  @Test
  void reportsSyntaxThatItDoesNotLower() {
    assertThat(RegexLowering.lower("(?<a>\\p{L})(?<!b)", "suy", Set.of()).syntax())
        .containsExactlyInAnyOrder(
            Syntax.REGEX_NAMED_GROUPS,
            Syntax.REGEX_UNICODE_PROPERTIES,
            Syntax.REGEX_LOOKBEHIND,
            Syntax.REGEX_DOT_ALL,
            Syntax.REGEX_UNICODE,
            Syntax.REGEX_STICKY);
  }

  @Test
  void lowersOnlyWhatTheTargetsLack() {
    assertThat(literal("(?<a>.)\\p{Lu}", "su", Set.of(Syntax.REGEX_DOT_ALL)))
        .isEqualTo("/(?<a>[^])\\p{Lu}/u");
    assertThat(literal("[\\p{L}\\d]", "v", Set.of(Syntax.REGEX_UNICODE_SETS)))
        .isEqualTo("/[\\p{L}\\d]/u");
  }

  @Test
  void numbersTheGroupsOfEachName() {
    LoweredRegex result = RegexLowering.lower("(x)(?:(?<a>1)|(?<a>2))(?<\\u0062>.)", "", ALL);
    assertThat(result.pattern()).isEqualTo("(x)(?:(1)|(2))(.)");
    assertThat(result.groups())
        .containsExactly(Map.entry("a", List.of(2, 3)), Map.entry("b", List.of(4)));
  }

  @Test
  void leavesTheStickyFlagToCoreJs() {
    LoweredRegex result = RegexLowering.lower("a", "y", ALL);
    assertThat(result.constructed()).isTrue();
    assertThat(result.builtIns()).contains("RegExp", "RegExp.prototype.sticky");
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void defersWhatCannotBeLoweredToRunTimeWithAWarning() {
    LoweredRegex result = RegexLowering.lower("(?<=a)b", "d", ALL);
    assertThat(result.constructed()).isTrue();
    assertThat(result.warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("lookbehind"),
            second -> assertThat(second).contains("the d flag"));
  }

  @Test
  void warnsOfModifiersThatHaveNoOlderForm() {
    assertThat(RegexLowering.lower("^a(?m:^b)", "", ALL).warnings())
        .singleElement()
        .asString()
        .contains("m modifier");
    assertThat(RegexLowering.lower("(a)(?i:\\1)", "", ALL).warnings())
        .singleElement()
        .asString()
        .contains("backreference");
  }

  @Test
  void neverMatchesHalfOfAPair() {
    String script =
        "console.log('a😀'.replace(%s, '-'), %s.test('😀'), %s.test('a\\udc00'))"
            .formatted(
                literal("[^😀]", "gu", ALL),
                literal("\\p{Surrogate}", "u", ALL),
                literal("a\\p{Surrogate}", "u", ALL));
    assertThat(NodeJs.evaluate(script)).isEqualTo("-😀 false true");
  }

  @Test
  void matchesEveryEmojiWholeInAFractionOfTheirLength() {
    String emoji = literal("^\\p{RGI_Emoji}", "v", ALL);
    Set<String> all = UnicodeProperties.members("RGI_Emoji").strings();
    String script =
        "console.log('%s'.split(' ').filter((text) => %s.exec(text)[0] !== text).length)"
            .formatted(String.join(" ", all), emoji);
    assertThat(NodeJs.evaluate(script)).isEqualTo("0");
    assertThat(emoji.length()).isLessThan(all.size() * 6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/a/gg",
        "/a/uv",
        "/(a/",
        "/a)/",
        "/a**/",
        "/[b-a]/",
        "/\\p{Nope}/u",
        "/\\k<a>(?<b>.)/",
        "/(?<a>.)(?<a>.)/",
        "/(?<a>.|(?<a>.))/",
        "/(?ii:a)/",
        "/(?-:a)/",
        "/[^\\q{ab}]/v",
        "/[a&&b--c]/v"
      })
  void refusesWhatEnginesRefuse(String literal) {
    int slash = literal.lastIndexOf('/');
    assertThatThrownBy(
            () -> literal(literal.substring(1, slash), literal.substring(slash + 1), Set.of()))
        .isInstanceOf(RegexSyntaxException.class);
  }

  @Test
  void copesWithDeepNesting() {
    String groups = "(".repeat(50_000) + "." + ")".repeat(50_000);
    assertThat(literal(groups, "s", ALL)).contains("([^])");
    assertThatThrownBy(() -> literal("[".repeat(50_000) + "]".repeat(50_000), "v", ALL))
        .hasMessageContaining("nested too deeply");
  }
}
