package dev.weir.pipeline.lookup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weir.compiler.chunk.ByteSearch;
import java.util.Arrays;
import java.util.List;

/**
 * A chunk's text with stand-ins for file names, and the way back.
 *
 * <p>A stand-in is a marker, a number and padding, as long as the name's stem, so every offset
 * holds. The marker is a syntax error in code: a masked text compiles only if all its stand-ins lie
 * in literals and comments.
 */
final class Mask {
  static final char MARKER_END = '@';
  static final String MARKER = "Zq7" + MARKER_END;
  private static final int DIGITS = 4;
  static final int SHORTEST_STEM = MARKER.length() + DIGITS;
  static final int MOST_STEMS = 1 << (4 * DIGITS);

  private final byte[] text;
  private final List<String> stems;

  Mask(byte[] text, List<String> stems) {
    this.text = text;
    this.stems = stems;
  }

  static Mask none(byte[] text) {
    return new Mask(text, List.of());
  }

  byte[] text() {
    return text;
  }

  /** The hidden stems, by number. */
  List<String> stems() {
    return stems;
  }

  static void writeStandIn(byte[] text, int start, int length, int number) {
    Arrays.fill(text, start, start + length, (byte) '_');
    for (int i = 0; i < MARKER.length(); i++) {
      text[start + i] = (byte) MARKER.charAt(i);
    }
    for (int i = 0; i < DIGITS; i++) {
      text[start + SHORTEST_STEM - 1 - i] = (byte) Character.forDigit((number >> (4 * i)) & 15, 16);
    }
  }

  static boolean markerEndsAt(byte[] text, int at) {
    return text[at] == MARKER_END
        && at >= MARKER.length() - 1
        && new String(text, at + 1 - MARKER.length(), MARKER.length(), ISO_8859_1).equals(MARKER);
  }

  /** Where stand-ins begin in compiled code. */
  static int[] standIns(byte[] code) {
    int[] starts = {};
    int count = 0;
    for (int at = nextMarkerEnd(code, 0); at < code.length; at = nextMarkerEnd(code, at + 1)) {
      if (markerEndsAt(code, at)) {
        starts = count < starts.length ? starts : Arrays.copyOf(starts, 2 * count + 8);
        starts[count++] = at + 1 - MARKER.length();
      }
    }
    return Arrays.copyOf(starts, count);
  }

  private static int nextMarkerEnd(byte[] code, int start) {
    return ByteSearch.next(code, start, code.length, MARKER_END);
  }

  /** Puts the names back at the given stand-ins. */
  static void restore(byte[] code, int[] standIns, List<String> stems) {
    if (stems.isEmpty()) {
      return;
    }
    for (int start : standIns) {
      int number = 0;
      for (int i = MARKER.length(); i < SHORTEST_STEM; i++) {
        number = number << 4 | Character.digit(code[start + i], 16);
      }
      byte[] stem = stems.get(number).getBytes(ISO_8859_1);
      System.arraycopy(stem, 0, code, start, stem.length);
    }
  }

  static String restore(String text, List<String> stems) {
    int start = stems.isEmpty() ? -1 : text.indexOf(MARKER);
    if (start < 0) {
      return text;
    }
    StringBuilder restored = new StringBuilder(text);
    // A message may cut a stand-in short.
    while (start >= 0 && start + SHORTEST_STEM <= text.length()) {
      int number = 0;
      for (int i = MARKER.length(); i < SHORTEST_STEM; i++) {
        number = number << 4 | Character.digit(text.charAt(start + i), 16);
      }
      if (number >= 0
          && number < stems.size()
          && start + stems.get(number).length() <= text.length()) {
        restored.replace(start, start + stems.get(number).length(), stems.get(number));
      }
      start = text.indexOf(MARKER, start + 1);
    }
    return restored.toString();
  }
}
