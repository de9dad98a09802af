package dev.weir.compiler.sourcemap;

import java.util.Arrays;

/** Turns offsets into lines and columns, both counted from 0. */
public final class Lines {
  private int[] starts = new int[16];
  private int count = 1;

  private Lines() {}

  /** With all that JavaScript takes for the end of a line. */
  public Lines(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (isBreak(c) && !(c == '\r' && text.startsWith("\n", i + 1))) {
        add(i + 1);
      }
    }
  }

  public static Lines atLineFeeds(String text) {
    Lines lines = new Lines();
    for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
      lines.add(end + 1);
    }
    return lines;
  }

  private void add(int start) {
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, count * 2);
    }
    starts[count++] = start;
  }

  private static boolean isBreak(char c) {
    return c == '\n' || c == '\r' || c == '\u2028' || c == '\u2029';
  }

  public int line(int offset) {
    int index = Arrays.binarySearch(starts, 0, count, offset);
    return index >= 0 ? index : -index - 2;
  }

  /** The offset at which a line begins. */
  public int start(int line) {
    return starts[line];
  }

  /** Whether an offset lies on a later line. */
  boolean isBeyond(int line, int offset) {
    return line + 1 < count && offset >= starts[line + 1];
  }

  /** A place that the text lacks is taken for the end of its line, or of everything. */
  int offset(int line, int column) {
    if (line >= count) {
      return Integer.MAX_VALUE;
    }
    int end = line + 1 < count ? starts[line + 1] - 1 : Integer.MAX_VALUE;
    return starts[line] + Math.min(column, end - starts[line]);
  }
}
