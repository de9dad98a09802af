package dev.weir.compiler.print;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TextTest {
  @Test
  void aLongTextIsWhatABuilderWouldHold() {
    Text text = new Text(16);
    StringBuilder expected = new StringBuilder();
    for (int size : new int[] {1, 700_000, 1_500_000, 3, 5_000_000, 900_000, 4_000_000}) {
      String piece = "a".repeat(size);
      int start = text.length();
      text.append(piece).set(start, '"');
      text.append('é').append('\\').dropLast();
      expected.append('"').append(piece, 1, size).append('é');
      assertThat(text.last()).isEqualTo('é');
    }
    assertThat(text.toString().contentEquals(expected)).isTrue();
  }
}
