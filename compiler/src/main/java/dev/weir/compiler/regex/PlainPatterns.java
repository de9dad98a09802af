package dev.weir.compiler.regex;

import dev.weir.compiler.chunk.PatternUses;
import java.util.HexFormat;

/** Recognises the common patterns of ES5 without parsing them. It knows no error. */
final class PlainPatterns {
  // In place of a character's code.
  private static final int SHORT_ESCAPE = -1;
  private static final int UNUSUAL = -2;

  private final String pattern;
  private int at;

  private PlainPatterns(String pattern) {
    this.pattern = pattern;
  }

  /** If not, the pattern may be valid ES5 all the same. */
  static boolean include(String pattern, String flags) {
    return switch (flags) {
      case "", "g", "i", "m", "gi", "gm", "im", "gim" -> new PlainPatterns(pattern).isPlain();
      default -> false;
    };
  }

  private char next() {
    return at < pattern.length() ? pattern.charAt(at++) : 0;
  }

  private boolean eat(char wanted) {
    boolean found = at < pattern.length() && pattern.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private boolean isPlain() {
    int groups = 0;
    boolean repeatable = false;
    while (at < pattern.length()) {
      char c = next();
      boolean plain = true;
      boolean atom = false;
      switch (c) {
        case '^', '$', '|' -> {}
        case '*', '+', '?', '{' -> {
          plain = repeatable && (c != '{' || bounds());
          eat('?');
        }
        case '(' -> {
          groups++;
          plain = !eat('?') || PatternUses.isOldGroup(next());
        }
        case ')' -> {
          plain = --groups >= 0;
          atom = true;
        }
        case '\\' -> {
          char escaped = next();
          plain = escaped != 0 && escaped != 'c';
          atom = escaped != 'b' && escaped != 'B';
        }
        default -> {
          plain = c != '[' || characters();
          atom = true;
        }
      }
      if (!plain) {
        return false;
      }
      repeatable = atom;
    }
    return groups == 0;
  }

  /** Takes those with one digit each. */
  private boolean bounds() {
    char least = next();
    char most = least;
    if (eat(',') && !pattern.startsWith("}", at)) {
      most = next();
    }
    return least >= '0' && least <= most && most <= '9' && eat('}');
  }

  /** A range must run upwards, between two characters whose codes are clear. */
  private boolean characters() {
    eat('^');
    while (!eat(']')) {
      int first = character();
      if (first == UNUSUAL) {
        return false;
      }
      if (eat('-') && !pattern.startsWith("]", at) && (first < 0 || character() < first)) {
        return false;
      }
    }
    return true;
  }

  /** Takes a character in brackets, and returns its code if that is clear. */
  private int character() {
    char c = next();
    if (c != '\\') {
      return c == 0 ? UNUSUAL : c;
    }
    char escaped = next();
    if (escaped == 'u' || escaped == 'x') {
      return hex(escaped == 'u' ? 4 : 2);
    }
    return escaped == 0 || escaped == 'c' || Character.isDigit(escaped) ? UNUSUAL : SHORT_ESCAPE;
  }

  private int hex(int digits) {
    int code = 0;
    for (int left = digits; left > 0; left--) {
      char digit = next();
      if (!HexFormat.isHexDigit(digit)) {
        return UNUSUAL;
      }
      code = 16 * code + HexFormat.fromHexDigit(digit);
    }
    return code;
  }
}
