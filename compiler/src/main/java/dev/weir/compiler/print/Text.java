package dev.weir.compiler.print;

import java.util.Arrays;

/** A growing text. Most pieces are a character or two, for which {@link StringBuilder} is slow. */
final class Text {
  private char[] chars;
  private int length;

  Text(int capacity) {
    chars = new char[capacity];
  }

  int length() {
    return length;
  }

  /** A line break at the start. */
  char last() {
    return length == 0 ? '\n' : chars[length - 1];
  }

  Text append(char c) {
    if (length == chars.length) {
      grow(1);
    }
    chars[length++] = c;
    return this;
  }

  Text append(String piece) {
    return piece.length() == 1 ? append(piece.charAt(0)) : append(piece, 0, piece.length());
  }

  Text append(String piece, int start, int end) {
    if (end - start > chars.length - length) {
      grow(end - start);
    }
    piece.getChars(start, end, chars, length);
    length += end - start;
    return this;
  }

  void dropLast() {
    length--;
  }

  private void grow(int more) {
    chars = Arrays.copyOf(chars, length + Math.max(more, length / 2 + 16));
  }

  @Override
  public String toString() {
    return new String(chars, 0, length);
  }
}
