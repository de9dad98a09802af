package dev.weir.compiler.print;

import static dev.weir.compiler.syntax.Identifiers.LETTERS;

import dev.weir.compiler.syntax.Identifiers;
import java.util.ArrayList;
import java.util.List;

/** Identifiers in order of length. */
final class ShortNames {

  private static final String CHARACTERS = LETTERS + "0123456789";

  private static final long[] BITS = new long[128];

  static {
    for (int i = 0; i < LETTERS.length(); i++) {
      BITS[LETTERS.charAt(i)] = 1L << i;
    }
  }

  private final List<String> names = new ArrayList<>();
  private int next;

  static long bit(char letter) {
    return letter < BITS.length ? BITS[letter] : 0;
  }

  String get(int index) {
    while (names.size() <= index) {
      String name = spell(next++);
      if (Identifiers.isVariableName(name)) {
        names.add(name);
      }
    }
    return names.get(index);
  }

  private static String spell(int number) {
    StringBuilder name = new StringBuilder().append(LETTERS.charAt(number % LETTERS.length()));
    for (int rest = number / LETTERS.length(); rest > 0; rest /= CHARACTERS.length()) {
      name.append(CHARACTERS.charAt(--rest % CHARACTERS.length()));
    }
    return name.toString();
  }
}
