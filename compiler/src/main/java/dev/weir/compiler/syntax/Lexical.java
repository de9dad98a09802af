package dev.weir.compiler.syntax;

/**
 * The rules for characters that the parser and the skimmer share. They take a {@link Text}'s bytes.
 */
public final class Lexical {
  private static final String SCRIPT_END = "</script";
  private static final String USE_STRICT = "use strict";
  private static final boolean[] WORD_PARTS = new boolean[256];
  private static final boolean[] EXPRESSION_ENDS = new boolean[256];

  static {
    for (int c = 0; c < 128; c++) {
      WORD_PARTS[c] = Identifiers.isStart(c) || isDigit(c);
      EXPRESSION_ENDS[c] = ",);}]:".indexOf(c) >= 0;
    }
  }

  private Lexical() {}

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  /** False beyond ASCII. */
  public static boolean isWordPart(byte c) {
    return WORD_PARTS[c & 0xff];
  }

  public static boolean isWordStart(byte c) {
    return c > '9' ? WORD_PARTS[c] : c == '$';
  }

  /** The place after the ASCII letters and digits that begin at another. */
  public static int wordEnd(byte[] text, int start) {
    int end = start;
    while (isWordPart(text[end])) {
      end++;
    }
    return end;
  }

  /** The place after the string {@code "use strict"}, or -1. With an escape it is no directive. */
  public static int useStrictEnd(Text text, int start) {
    byte[] bytes = text.bytes();
    int close = start + 1 + USE_STRICT.length();
    boolean found =
        (bytes[start] == '"' || bytes[start] == '\'')
            && text.startsWith(USE_STRICT, start + 1)
            && bytes[close] == bytes[start];
    return found ? close + 1 : -1;
  }

  public static boolean endsExpression(byte c) {
    return EXPRESSION_ENDS[c & 0xff];
  }

  /** Whether the word stands before the next closing parenthesis, as a plain parameter would. */
  public static boolean listsParameter(Text text, int start, String name) {
    byte[] bytes = text.bytes();
    for (int at = start; bytes[at] != ')' && at < text.length(); at++) {
      if (!isWordPart(bytes[at])
          && text.startsWith(name, at + 1)
          && !isWordPart(bytes[at + 1 + name.length()])) {
        return true;
      }
    }
    return false;
  }

  /** Whether a page would take the code to end here. */
  public static boolean endsScript(byte[] text, int start) {
    for (int i = 0; i < SCRIPT_END.length(); i++) {
      if (Character.toLowerCase(text[start + i]) != SCRIPT_END.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** The place of the slash that closes a regular expression, or -1 if its line has none. */
  public static int patternEnd(Text text, int firstSlash) {
    boolean inClass = false;
    boolean escaped = false;
    for (int at = firstSlash + 1; at < text.length(); at++) {
      char c = text.charAt(at);
      if (isNewline(c)) {
        break;
      } else if (!escaped && !inClass && c == '/') {
        return at;
      } else if (!escaped && (c == '[' || c == ']')) {
        inClass = c == '[';
      }
      escaped = !escaped && c == '\\';
    }
    return -1;
  }

  /** The place after a string, or a template without substitutions, that the parser has read. */
  public static int stringEnd(Text text, int openingQuote) {
    int at = openingQuote + 1;
    while (text.charAt(at) != text.charAt(openingQuote)) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return at + 1;
  }

  /** The first place in a literal that the printer may escape, or else the end. */
  public static int nextDelicate(byte[] text, int start, int end) {
    int at = start;
    while (at < end
        && text[at] >= ' '
        && text[at] <= '~'
        && (text[at] != '<' || !endsScript(text, at))) {
      at++;
    }
    return at;
  }

  public static boolean isNewline(char c) {
    return c == '\n' || c == '\r' || c == '\u2028' || c == '\u2029';
  }
}
