package dev.weir.compiler.syntax;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WordsTest {
  private static long keyOf(String word) {
    return Words.keyOf(word.getBytes(US_ASCII), 0, word.length());
  }

  @Test
  void itTellsWordsApartAsItGrowsEvenIfTheirKeysAreEqual() {
    // A key has turned full circle after 64 characters.
    List<String> all = new ArrayList<>(List.of("a".repeat(65), "b" + "a".repeat(63) + "b"));
    assertThat(keyOf(all.getFirst())).isEqualTo(keyOf(all.getLast()));
    for (int i = 0; i < 3000; i++) {
      all.add("$".repeat(i % 12) + Integer.toString(i, 36));
    }
    Words<String> words = new Words<>(0);
    for (boolean known : new boolean[] {false, true}) {
      for (String word : all) {
        byte[] text = ("(" + word + ")").getBytes(US_ASCII);
        assertThat(words.get(text, 1, text.length - 1, keyOf(word))).isEqualTo(known ? word : null);
        if (!known) {
          words.add(text, 1, text.length - 1, keyOf(word), word);
        }
      }
    }
  }
}
