package dev.weir.compiler.print;

import java.util.Arrays;

/**
 * Characters that are added to at the end. A {@code StringBuilder} would check and convert each.
 */
final class Text {
  /** Beyond this many, the earlier ones go to a builder, which needs half the room for ASCII. */
  private static final int MOST_AT_HAND = 2 << 20;

  private final int expected;
  private final StringBuilder earlier = new StringBuilder(0);
  private char[] chars;
  private int count;

  Text(int expected) {
    this.expected = expected;
    chars = new char[Math.min(expected, MOST_AT_HAND)];
  }

  int length() {
    return earlier.length() + count;
  }

  /** A line break if there is none. */
  char last() {
    return count == 0 ? '\n' : chars[count - 1];
  }

  /** Takes an index within what was added last. */
  void set(int index, char c) {
    chars[index - earlier.length()] = c;
  }

  void dropLast() {
    count--;
  }

  Text append(char c) {
    if (count == chars.length) {
      makeRoom(1);
    }
    chars[count++] = c;
    return this;
  }

  Text append(String more) {
    return append(more, 0, more.length());
  }

  Text append(String more, int start, int end) {
    if (end - start > chars.length - count) {
      makeRoom(end - start);
    }
    if (end - start == 1) {
      chars[count] = more.charAt(start);
    } else {
      more.getChars(start, end, chars, count);
    }
    count += end - start;
    return this;
  }

  private void makeRoom(int more) {
    if (chars.length >= MOST_AT_HAND && count > 1) {
      earlier.ensureCapacity(expected);
      earlier.append(chars, 0, count - 1);
      chars[0] = chars[count - 1];
      count = 1;
    }
    if (more > chars.length - count) {
      chars = Arrays.copyOf(chars, Math.max(count + more, count + count / 2));
    }
  }

  @Override
  public String toString() {
    if (earlier.isEmpty()) {
      return new String(chars, 0, count);
    }
    int length = earlier.length();
    String whole = earlier.append(chars, 0, count).toString();
    earlier.setLength(length);
    return whole;
  }
}
