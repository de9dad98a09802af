package dev.weir.compiler.regex;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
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

  @Property(tries = 20_000, seed = "20261225")
  void soAreTheirRangesOfEscapes(@ForAll long seed) {
    List<String> parts = List.of("a", "-", "-", "\\x", "\\u00", "\\d", "\\", "61", "7a", "6", "]");
    String pattern =
        new Random(seed)
            .ints(7, 0, parts.size())
            .mapToObj(parts::get)
            .collect(joining("", "[", "]"));
    whatTheyIncludeIsValidEs5(pattern);
  }

  @Test
  void theyIncludeCommonOnesAndNoWrongRangeOrCount() {
    assertThat(PlainPatterns.include("^(?:[a-z_\\d-]+?|\\.{1,3})\\b$", "gi")).isTrue();
    assertThat(PlainPatterns.include("[\\xaa\\u0370-\\u0373a-\\x7a]", "")).isTrue();
    for (String wrong :
        new String[] {"[z-a]", "[\\x7a-b]", "[\\172-b]", "[a-\\n]", "a{2,1}", "a**", "\\b+"}) {
      assertThat(PlainPatterns.include(wrong, "")).as(wrong).isFalse();
    }
  }
}
