package dev.weir.compiler.regex;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;

class PlainPatternsTest {
  @Property(tries = 60_000, seed = "20261225")
  void whatTheyIncludeIsValidEs5(
      @ForAll
          @Chars({
            'a', 'b', 'c', 'k', 'd', '1', '2', ',', '-', '\\', '[', ']', '(', ')', '{', '}', '?',
            '*', '^', '|', ':', '=', '<'
          })
          @StringLength(max = 7)
          String pattern) {
    if (PlainPatterns.include(pattern, "g")) {
      assertThat(PatternParser.parse(pattern, "g").syntax()).isEmpty();
    }
  }

  @Test
  void theyIncludeCommonOnesAndNoWrongRangeOrCount() {
    assertThat(PlainPatterns.include("^(?:[a-z_\\d-]+?|\\.{1,3})\\b$", "gi")).isTrue();
    for (String wrong :
        new String[] {"[z-a]", "[\\x7a-b]", "[\\172-b]", "[a-\\n]", "a{2,1}", "a**", "\\b+"}) {
      assertThat(PlainPatterns.include(wrong, "")).as(wrong).isFalse();
    }
  }
}
