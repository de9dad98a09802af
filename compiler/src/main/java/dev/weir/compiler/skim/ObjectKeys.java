package dev.weir.compiler.skim;

import static dev.weir.compiler.syntax.Lexical.isDigit;

import dev.weir.compiler.syntax.Words;
import java.util.Arrays;

/** Finds keys that an object literal may have twice, which strict ES5 does not allow. */
final class ObjectKeys {
  /** Stands for all keys that have another spelling as their value. */
  private static final long UNCLEAR = -1;

  /** Hashes, for the objects that are open. */
  private long[] keys = new long[64];

  private int count;

  /** Give the result to {@link #close}. */
  int open() {
    return count;
  }

  /** Takes a word, a number, or a string with its quotes. */
  void add(byte[] text, int start, int end) {
    if (count == keys.length) {
      keys = Arrays.copyOf(keys, 2 * count);
    }
    boolean quoted = text[start] == '"' || text[start] == '\'';
    boolean number = isDigit(text[start]);
    boolean clear = !number || end - start < 16;
    for (int at = start; (quoted || number) && at < end; at++) {
      clear &= number ? isDigit(text[at]) : text[at] != '\\';
    }
    int quote = quoted ? 1 : 0;
    keys[count++] = clear ? Words.keyOf(text, start + quote, end - quote) : UNCLEAR;
  }

  /** Returns whether the object's keys are sure to differ. */
  boolean close(int opened) {
    int end = count;
    count = opened;
    Arrays.sort(keys, opened, end);
    for (int i = opened + 1; i < end; i++) {
      if (keys[i] == keys[i - 1] || keys[i] == UNCLEAR || keys[i - 1] == UNCLEAR) {
        return false;
      }
    }
    return true;
  }
}
