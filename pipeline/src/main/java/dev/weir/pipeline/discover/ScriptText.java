package dev.weir.pipeline.discover;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.compiler.chunk.ByteSearch;
import dev.weir.event.Problem;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** The text of a script file, and places in it. */
public final class ScriptText {
  private static final int EXCERPT_REACH = 40;

  private ScriptText() {}

  public static boolean isScript(String path) {
    String end = path.substring(Math.max(0, path.length() - 4)).toLowerCase(Locale.ROOT);
    return end.endsWith(".js") || end.equals(".mjs") || end.equals(".cjs");
  }

  /** The file's text in UTF-8, without a byte-order mark. Usually the same array. */
  public static byte[] of(byte[] file) {
    if (file.length >= 3
        && file[0] == (byte) 0xef
        && file[1] == (byte) 0xbb
        && file[2] == (byte) 0xbf) {
      return Arrays.copyOfRange(file, 3, file.length);
    }
    int mark = file.length < 2 ? 0 : (file[0] & 0xff) << 8 | (file[1] & 0xff);
    return mark == 0xfeff || mark == 0xfffe ? new String(file, UTF_16).getBytes(UTF_8) : file;
  }

  static boolean contains(byte[] utf8, String part) {
    return new String(utf8, ISO_8859_1).contains(new String(part.getBytes(UTF_8), ISO_8859_1));
  }

  public static boolean isUtf8(byte[] text) {
    try {
      UTF_8.newDecoder().decode(ByteBuffer.wrap(text));
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }

  /**
   * A problem at an offset in UTF-16 units. Its excerpt is short, because a minified line is a
   * whole program, and only that much is decoded, because a warm build may place hundreds of
   * warnings.
   */
  public static Problem problem(Path file, byte[] utf8, int offset, String message) {
    int line = 1;
    int lineStart = 0;
    int lineStartUnits = 0;
    int at = 0;
    int units = 0;
    while (at < utf8.length && units < offset) {
      int plain = plainRun(utf8, at, (int) Math.min(utf8.length, (long) at + offset - units));
      if (plain > 0) {
        at += plain;
        units += plain;
        continue;
      }
      boolean ends = breaksLine(utf8, at) && !(utf8[at] == '\r' && is(utf8, at + 1, '\n'));
      units += (utf8[at] & 0xf8) == 0xf0 ? 2 : 1;
      at = nextCharacter(utf8, at);
      if (ends) {
        line++;
        lineStart = at;
        lineStartUnits = units;
      }
    }
    // A file that was cut short is best shown by its last words, not by the empty line after them.
    if (at == utf8.length && at == lineStart) {
      while (at > 0 && utf8[at - 1] >= 0 && utf8[at - 1] <= ' ') {
        at--;
      }
      lineStart = at;
      while (lineStart > 0 && utf8[lineStart - 1] != '\n') {
        lineStart--;
      }
    }
    return new Problem(
        file, line, units - lineStartUnits + 1, message, excerpt(utf8, lineStart, at));
  }

  private static String excerpt(byte[] utf8, int lineStart, int at) {
    int from =
        at - EXCERPT_REACH <= lineStart ? lineStart : nextCharacter(utf8, at - EXCERPT_REACH - 1);
    int to = at;
    while (to < utf8.length && to < at + EXCERPT_REACH && !breaksLine(utf8, to)) {
      to = nextCharacter(utf8, to);
    }
    from = Math.min(from, at);
    String before =
        (from > lineStart ? "..." : "") + printable(new String(utf8, from, at - from, UTF_8));
    return before
        + printable(new String(utf8, at, to - at, UTF_8))
        + (to < utf8.length && !breaksLine(utf8, to) ? "...\n" : "\n")
        + " ".repeat(before.codePointCount(0, before.length()))
        + "^";
  }

  /** How many bytes in a row are ASCII, and neither a line break nor another control character. */
  private static int plainRun(byte[] utf8, int from, int to) {
    return ByteSearch.nextBelow(utf8, from, to, ' ') - from;
  }

  private static int nextCharacter(byte[] utf8, int at) {
    int next = at + 1;
    while (next < utf8.length && (utf8[next] & 0xc0) == 0x80) {
      next++;
    }
    return next;
  }

  private static boolean breaksLine(byte[] utf8, int at) {
    return is(utf8, at, '\n')
        || is(utf8, at, '\r')
        || (is(utf8, at, 0xe2)
            && is(utf8, at + 1, 0x80)
            && (is(utf8, at + 2, 0xa8) || is(utf8, at + 2, 0xa9)));
  }

  private static boolean is(byte[] bytes, int at, int value) {
    return at < bytes.length && (bytes[at] & 0xff) == value;
  }

  /** Control characters would move the caret, or command the terminal. */
  private static String printable(String text) {
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      shown.append(Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i));
    }
    return shown.toString();
  }
}
