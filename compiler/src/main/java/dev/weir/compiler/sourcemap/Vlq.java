package dev.weir.compiler.sourcemap;

/** The numbers of a source map: five bits a base-64 digit, with the sign in the lowest bit. */
final class Vlq {
  private static final String DIGITS =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  private static final int MORE = 32;

  private final String text;
  private int position;

  Vlq(String text) {
    this.text = text;
  }

  static void write(StringBuilder out, int value) {
    int rest = value < 0 ? -value << 1 | 1 : value << 1;
    for (; rest >>> 5 != 0; rest >>>= 5) {
      out.append(DIGITS.charAt((rest & (MORE - 1)) | MORE));
    }
    out.append(DIGITS.charAt(rest));
  }

  boolean atEnd() {
    return position == text.length();
  }

  boolean skip(char separator) {
    boolean there = !atEnd() && text.charAt(position) == separator;
    position += there ? 1 : 0;
    return there;
  }

  boolean hasNumber() {
    return !atEnd() && text.charAt(position) != ',' && text.charAt(position) != ';';
  }

  int read() throws BrokenMapException {
    int value = 0;
    for (int shift = 0; shift < Integer.SIZE && !atEnd(); shift += 5) {
      int digit = DIGITS.indexOf(text.charAt(position++));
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
