package dev.weir.compiler.css.syntax;

import java.util.HexFormat;
import java.util.Locale;

/** Where the tokens of CSS Syntax 3 end. Each function takes the position at which one starts. */
final class Characters {
  private Characters() {}

  static char at(String text, int i) {
    return i < text.length() ? text.charAt(i) : '\n';
  }

  static boolean isSpace(char c) {
    return c == ' ' || c == '\t' || isNewline(c);
  }

  static boolean isNewline(char c) {
    return c == '\n' || c == '\r' || c == '\f';
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  static boolean isName(char c) {
    return (c >= 'a' && c <= 'z')
        || c == '-'
        || isDigit(c)
        || (c >= 'A' && c <= 'Z')
        || c == '_'
        || c > 127
        || c == 0;
  }

  static boolean isEscape(String text, int i) {
    return at(text, i) == '\\' && !isNewline(at(text, i + 1));
  }

  static int nameEnd(String text, int start) {
    int i = start;
    while (i < text.length()) {
      char c = text.charAt(i);
      if (isName(c)) {
        i++;
      } else if (c == '\\' && isEscape(text, i)) {
        i = escapeEnd(text, i);
      } else {
        break;
      }
    }
    return i;
  }

  static int escapeEnd(String text, int start) {
    int i = hexEnd(text, start + 1);
    if (i == start + 1) {
      return Math.min(i + 1, text.length());
    }
    return text.startsWith("\r\n", i)
        ? i + 2
        : i < text.length() && isSpace(text.charAt(i)) ? i + 1 : i;
  }

  private static int hexEnd(String text, int start) {
    int i = start;
    while (i < start + 6 && HexFormat.isHexDigit(at(text, i))) {
      i++;
    }
    return i;
  }

  /** The position of the closing quote, of the line break that spoils the string, or the length. */
  static int stringEnd(String text, int start) {
    char quote = text.charAt(start);
    int i = start + 1;
    while (at(text, i) != quote && !isNewline(at(text, i))) {
      i =
          text.startsWith("\\\r\n", i)
              ? i + 3
              : text.charAt(i) == '\\' ? escapeEnd(text, i) : i + 1;
    }
    return i;
  }

  static int commentEnd(String text, int start) {
    int close = text.indexOf("*/", start + 2);
    return close < 0 ? text.length() : close + 2;
  }

  /** If a name begins a URL without quotes, the position of its bracket or the length; else -1. */
  static int urlEnd(String text, int start, int nameEnd) {
    if (at(text, nameEnd) != '('
        || !unescape(text.substring(start, nameEnd)).equalsIgnoreCase("url")) {
      return -1;
    }
    int i = nameEnd + 1;
    while (i < text.length() && isSpace(text.charAt(i))) {
      i++;
    }
    if (at(text, i) == '"' || at(text, i) == '\'') {
      return -1;
    }
    while (i < text.length() && text.charAt(i) != ')') {
      i += text.charAt(i) == '\\' ? 2 : 1;
    }
    return Math.min(i, text.length());
  }

  /** A name as browsers compare it. */
  static String key(String name) {
    if (isLowerCase(name)) {
      return name;
    }
    String plain = unescape(name);
    return plain.startsWith("--") ? plain : plain.toLowerCase(Locale.ROOT);
  }

  private static boolean isLowerCase(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c > 'z' || (c >= 'A' && c <= '\\')) {
        return false;
      }
    }
    return true;
  }

  static String unescape(String text) {
    if (text.indexOf('\\') < 0) {
      return text;
    }
    StringBuilder plain = new StringBuilder();
    int i = 0;
    while (i < text.length()) {
      if (text.charAt(i) != '\\') {
        plain.append(text.charAt(i++));
        continue;
      }
      int digits = hexEnd(text, i + 1);
      if (digits > i + 1) {
        int point = Integer.parseInt(text, i + 1, digits, 16);
        plain.appendCodePoint(point > 0 && Character.isValidCodePoint(point) ? point : 0xfffd);
      } else if (isEscape(text, i)) {
        plain.append(text.charAt(i + 1));
      }
      i = escapeEnd(text, i);
    }
    return plain.toString();
  }
}
