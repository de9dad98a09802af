package dev.weir.pipeline.lookup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weir.compiler.chunk.ByteSearch;
import dev.weir.compiler.chunk.OffsetPairs;
import java.util.ArrayList;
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

  private final byte[] plain;
  private final byte[] text;
  private final List<String> stems;

  Mask(byte[] plain, byte[] text, List<String> stems) {
    this.plain = plain;
    this.text = text;
    this.stems = stems;
  }

  static Mask none(byte[] text) {
    return new Mask(text, text, List.of());
  }

  /** The text with its true names. */
  byte[] plain() {
    return plain;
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

  /** The stand-ins in compiled code, as pairs of a start and a number. */
  static int[] standIns(byte[] code, int length) {
    OffsetPairs found = new OffsetPairs();
    for (int at = ByteSearch.next(code, 0, length, MARKER_END);
        at + DIGITS < length;
        at = ByteSearch.next(code, at + 1, length, MARKER_END)) {
      if (markerEndsAt(code, at)) {
        int start = at + 1 - MARKER.length();
        found.add(start, numberAt(new String(code, start, SHORTEST_STEM, ISO_8859_1), 0));
      }
    }
    return found.toArray();
  }

  private static int numberAt(String text, int start) {
    int number = 0;
    for (int i = MARKER.length(); i < SHORTEST_STEM; i++) {
      number = number << 4 | Character.digit(text.charAt(start + i), 16);
    }
    return number;
  }

  /** What puts the names back at {@link #standIns}. */
  List<Edit> restoring(int[] standIns) {
    List<Edit> edits = new ArrayList<>();
    for (int i = 0; i < standIns.length && !stems.isEmpty(); i += 2) {
      String stem = stems.get(standIns[i + 1]);
      edits.add(new Edit(standIns[i], standIns[i] + stem.length(), stem));
    }
    return edits;
  }

  static String restore(String text, List<String> stems) {
    int start = stems.isEmpty() ? -1 : text.indexOf(MARKER);
    if (start < 0) {
      return text;
    }
    StringBuilder restored = new StringBuilder(text);
    // A message may cut a stand-in short.
    while (start >= 0 && start + SHORTEST_STEM <= text.length()) {
      int number = numberAt(text, start);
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
