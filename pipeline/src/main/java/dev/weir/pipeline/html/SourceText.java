package dev.weir.pipeline.html;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Locale;

/**
 * A page or style sheet as its code units: a char for each byte, or for each pair in UTF-16. Markup
 * is ASCII in every encoding, so it can be found and edited in the units, and the rest keeps its
 * bytes even where they are not valid. Only the values that weir reads are decoded.
 *
 * @param markLength the units taken by a byte-order mark
 * @param oddByte a last byte that UTF-16 has no use for, or -1
 */
public record SourceText(String units, Charset charset, int markLength, int oddByte) {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  public static SourceText of(byte[] bytes) {
    int first = bytes.length < 2 ? 1 : bytes[0] & 0xff;
    int second = bytes.length < 2 ? 1 : bytes[1] & 0xff;
    boolean big = (first == 0xfe && second == 0xff) || (first == 0 && second != 0);
    boolean little = (first == 0xff && second == 0xfe) || (first != 0 && second == 0);
    if (big || little) {
      Charset charset = big ? UTF_16BE : UTF_16LE;
      String units = ByteBuffer.wrap(bytes).order(order(charset)).asCharBuffer().toString();
      int odd = bytes.length % 2 == 0 ? -1 : bytes[bytes.length - 1] & 0xff;
      return new SourceText(units, charset, units.charAt(0) == 0xfeff ? 1 : 0, odd);
    }
    String units = new String(bytes, ISO_8859_1);
    boolean marked = first == 0xef && second == 0xbb && bytes.length > 2 && bytes[2] == (byte) 0xbf;
    return new SourceText(
        units, marked || isUtf8(bytes) ? UTF_8 : WINDOWS_1252, marked ? 3 : 0, -1);
  }

  /** The same text in the encoding that it declares, unless its first bytes say otherwise. */
  public SourceText declaring(String label) {
    if (markLength > 0 || isWide()) {
      return this;
    }
    // Browsers read these labels as the larger encodings that Windows made of them.
    String name =
        switch (label.strip().toLowerCase(Locale.ROOT)) {
          case "iso-8859-1", "latin1", "ascii", "us-ascii" -> "windows-1252";
          case "gb2312", "gbk", "x-gbk" -> "GB18030";
          case "shift_jis", "shift-jis", "sjis", "x-sjis" -> "windows-31j";
          case "euc-kr", "ks_c_5601-1987" -> "x-windows-949";
          case "utf-16", "utf-16le", "utf-16be", "unicode" -> "UTF-8";
          default -> label.strip();
        };
    try {
      Charset declared = Charset.forName(name);
      boolean keepsAscii = declared.canEncode() && "<".getBytes(declared).length == 1;
      return keepsAscii ? new SourceText(units, declared, 0, -1) : this;
    } catch (IllegalArgumentException unknownLabel) {
      return this;
    }
  }

  public String decode(int start, int end) {
    String part = units.substring(start, end);
    return isWide() ? part : new String(part.getBytes(ISO_8859_1), charset);
  }

  public String toUnits(String text) {
    return isWide() ? text : new String(text.getBytes(charset), ISO_8859_1);
  }

  public boolean canEncode(String text) {
    return charset.newEncoder().canEncode(text);
  }

  public byte[] toBytes(String editedUnits) {
    if (!isWide()) {
      return editedUnits.getBytes(ISO_8859_1);
    }
    ByteBuffer bytes = ByteBuffer.allocate(editedUnits.length() * 2 + 1).order(order(charset));
    bytes.asCharBuffer().put(editedUnits);
    bytes.put(bytes.limit() - 1, (byte) oddByte);
    return Arrays.copyOf(bytes.array(), bytes.limit() - (oddByte < 0 ? 1 : 0));
  }

  /** The units without the second bytes of characters, which can look like a backslash. */
  public String withoutTrailBytes() {
    String name = charset.name();
    boolean japanese = name.equals("windows-31j");
    if (!japanese && !name.equals("GB18030") && !name.startsWith("Big5")) {
      return units;
    }
    char[] masked = units.toCharArray();
    for (int i = 1; i < masked.length; i++) {
      char lead = masked[i - 1];
      if (lead > 0x80 && !(japanese && lead >= 0xa0 && lead < 0xe0)) {
        masked[i] = '_';
      }
    }
    return new String(masked);
  }

  /** The line of a position, from 1. */
  public int line(int position) {
    int line = 1;
    for (int i = 0; i < position; i++) {
      char c = units.charAt(i);
      if (c == '\n' || (c == '\r' && !units.startsWith("\n", i + 1))) {
        line++;
      }
    }
    return line;
  }

  /** The column of a position, from 1. */
  public int column(int position) {
    return decode(lineStart(position), position).length() + 1;
  }

  int lineStart(int position) {
    int end =
        Math.max(units.lastIndexOf('\n', position - 1), units.lastIndexOf('\r', position - 1));
    return Math.max(end + 1, Math.min(markLength, position));
  }

  public boolean isWide() {
    return charset.equals(UTF_16BE) || charset.equals(UTF_16LE);
  }

  private static ByteOrder order(Charset charset) {
    return charset.equals(UTF_16BE) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  private static boolean isUtf8(byte[] bytes) {
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
