package dev.weir.pipeline.lookup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weir.compiler.chunk.ByteSearch;
import dev.weir.compiler.chunk.OffsetPairs;
import dev.weir.storage.Key;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * A chunk's text with stand-ins for file names, and the way back.
 *
 * <p>A stand-in is a marker, a number and padding, as long as the name's stem, so every offset
 * holds. The marker is a syntax error in code: a masked text compiles only if all its stand-ins lie
 * in literals and comments.
 *
 * <p>A mask lives as long as its app is open, so it holds no second copy of the text.
 */
final class Mask {
  static final char MARKER_END = '@';
  static final String MARKER = "Zq7" + MARKER_END;
  private static final int DIGITS = 4;
  static final int SHORTEST_STEM = MARKER.length() + DIGITS;
  static final int MOST_STEMS = 1 << (4 * DIGITS);

  private final byte[] plain;
  private final List<Edit> hiding;
  private final List<String> stems;

  Mask(byte[] plain, List<Edit> hiding, List<String> stems) {
    this.plain = plain;
    this.hiding = hiding;
    this.stems = stems;
  }

  static Mask none(byte[] text) {
    return new Mask(text, List.of(), List.of());
  }

  /** The text with its true names. */
  byte[] plain() {
    return plain;
  }

  /** What puts the stand-ins into {@link #plain}, in order. */
  List<Edit> hiding() {
    return hiding;
  }

  /** The text with its stand-ins, which is put together each time. */
  byte[] text() {
    byte[] text = hiding.isEmpty() ? plain : plain.clone();
    for (Edit it : hiding) {
      System.arraycopy(it.text().getBytes(ISO_8859_1), 0, text, it.start(), it.text().length());
    }
    return text;
  }

  /** That of {@link #text}. */
  Key hash() {
    MessageDigest digest = Key.newDigest();
    int done = 0;
    for (Edit standIn : hiding) {
      digest.update(plain, done, standIn.start() - done);
      digest.update(standIn.text().getBytes(ISO_8859_1));
      done = standIn.end();
    }
    digest.update(plain, done, plain.length - done);
    return Key.of(digest.digest());
  }

  /** The hidden stems, by number. */
  List<String> stems() {
    return stems;
  }

  static Edit standIn(int start, int length, int number) {
    String digits = HexFormat.of().toHexDigits(number, DIGITS);
    return new Edit(start, start + length, MARKER + digits + "_".repeat(length - SHORTEST_STEM));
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
