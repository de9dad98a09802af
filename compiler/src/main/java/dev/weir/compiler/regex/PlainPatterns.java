package dev.weir.compiler.regex;

import dev.weir.compiler.chunk.PatternUses;

/** Recognises the common patterns of ES5 without parsing them. It knows no error. */
final class PlainPatterns {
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

  /** A range must run upwards, between two characters that are not escaped. */
  private boolean characters() {
    eat('^');
    while (!eat(']')) {
      char first = next();
      boolean escape = first == '\\';
      // A long escape ends in digits or letters, which must not pass for the start of a range.
      char last = escape ? next() : first;
      if (last == 0
          || (escape && (last == 'c' || last == 'u' || last == 'x' || Character.isDigit(last)))) {
        return false;
      }
      if (eat('-') && !pattern.startsWith("]", at)) {
        char to = next();
        if (escape || to == '\\' || to < first) {
          return false;
        }
      }
    }
    return true;
  }
}
