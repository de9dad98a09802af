package dev.weir.compiler.print;

import java.util.Arrays;

/**
 * Characters that are added to at the end. A {@code StringBuilder} would check and convert each.
 */
final class Text {
  private char[] chars;
  private int length;

  Text(int capacity) {
    chars = new char[capacity];
  }

  int length() {
    return length;
  }

  /** A line break if there is none. */
  char last() {
    return length == 0 ? '\n' : chars[length - 1];
  }

  void set(int index, char c) {
    chars[index] = c;
  }

  void dropLast() {
    length--;
  }

  Text append(char c) {
    if (length == chars.length) {
      grow(1);
    }
    chars[length++] = c;
    return this;
  }

  Text append(String more) {
    return append(more, 0, more.length());
  }

  Text append(String more, int start, int end) {
    if (end - start > chars.length - length) {
      grow(end - start);
    }
    char[] into = chars;
    int at = length;
    for (int i = start; i < end; i++) {
      into[at++] = more.charAt(i);
    }
    length = at;
    return this;
  }

  void append(char[] more, int start, int end) {
    if (end - start > chars.length - length) {
      grow(end - start);
    }
    System.arraycopy(more, start, chars, length, end - start);
    length += end - start;
  }

  private void grow(int more) {
    chars = Arrays.copyOf(chars, Math.max(length + more, length + length / 2));
  }

  @Override
  public String toString() {
    return new String(chars, 0, length);
  }
}
