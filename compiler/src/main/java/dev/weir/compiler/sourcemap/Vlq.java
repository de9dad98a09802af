package dev.weir.compiler.sourcemap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;

/** The numbers of a source map: five bits a base-64 digit, with the sign in the lowest bit. */
final class Vlq {
  /** The most digits of a number. */
  static final int LONGEST = 7;

  private static final byte[] DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/".getBytes(US_ASCII);
  private static final byte[] VALUES = new byte[256];
  private static final int MORE = 32;

  static {
    Arrays.fill(VALUES, (byte) -1);
    for (byte value = 0; value < DIGITS.length; value++) {
      VALUES[DIGITS[value]] = value;
    }
  }

  /** With a separator after the end, so that looking at a byte needs no test of the length. */
  private final byte[] text;

  private int position;

  Vlq(String text) {
    this.text = (text + ",").getBytes(ISO_8859_1);
  }

  /** Returns where the number ends. */
  static int write(int value, byte[] into, int start) {
    int at = start;
    int rest = value < 0 ? -value << 1 | 1 : value << 1;
    for (; rest >>> 5 != 0; rest >>>= 5) {
      into[at++] = DIGITS[(rest & (MORE - 1)) | MORE];
    }
    into[at] = DIGITS[rest];
    return at + 1;
  }

  boolean atEnd() {
    return position >= text.length - 1;
  }

  boolean skip(char separator) {
    boolean there = text[position] == separator;
    position += there ? 1 : 0;
    return there;
  }

  boolean hasNumber() {
    return text[position] != ',' && text[position] != ';';
  }

  int read() throws BrokenMapException {
    int value = 0;
    for (int shift = 0; shift < Integer.SIZE; shift += 5) {
      int digit = VALUES[text[position++] & 0xff];
      if (digit < 0) {
        break;
      }
      value |= (digit & (MORE - 1)) << shift;
      if (digit < MORE) {
        return (value & 1) == 0 ? value >>> 1 : -(value >>> 1);
      }
    }
    throw new BrokenMapException("its mappings are not base-64 numbers");
  }
}
