package dev.weir.compiler.skim;

import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Identifiers;
import java.util.Set;

/** A place in a chunk's text, and what has been met on the way there. */
abstract class Cursor {
  private static final int DEEPEST = 200;
  private static final boolean[] WORD_PARTS = new boolean[128];

  static {
    for (int c = 0; c < WORD_PARTS.length; c++) {
      WORD_PARTS[c] = Identifiers.isPart(c);
    }
  }

  final String text;

  /** The text followed by zeros. */
  final char[] chars;

  int at;
  boolean gaveUp;
  boolean strict;

  /** The syntax that was used, as bits. */
  long syntax;

  private final long lowered;
  private int depth;

  Cursor(String text, char[] chars, Set<Syntax> lowered) {
    this.text = text;
    this.chars = chars;
    this.lowered = lowered.stream().mapToLong(Cursor::bit).sum();
  }

  @SuppressWarnings("EnumOrdinal") // Never stored.
  static long bit(Syntax syntax) {
    return 1L << syntax.ordinal();
  }

  /** Moves to the end of the text, where every rule stops. An exception would be far slower. */
  final int giveUp() {
    gaveUp = true;
    at = text.length();
    return Value.OTHER;
  }

  final void require(boolean holds) {
    if (!holds) {
      giveUp();
    }
  }

  final boolean lowers(Syntax used) {
    return (lowered & bit(used)) != 0;
  }

  final void uses(Syntax used) {
    keeps(used);
    require(!lowers(used));
  }

  /** Notes syntax that does not end the skim, whether or not it is lowered. */
  final void keeps(Syntax used) {
    syntax |= bit(used);
  }

  /** Starts a nested construct. */
  final void enter() {
    require(++depth <= DEEPEST);
  }

  final void leave() {
    depth--;
  }

  final boolean eat(char wanted) {
    if (chars[at] != wanted) {
      return false;
    }
    at++;
    return true;
  }

  final void expect(char wanted) {
    require(eat(wanted));
  }

  final boolean eatEllipsis() {
    if (chars[at] != '.' || chars[at + 1] != '.' || chars[at + 2] != '.') {
      return false;
    }
    at += 3;
    return true;
  }

  /** Takes a keyword, and the space that keeps it from the next word. */
  final boolean eat(String keyword) {
    if (chars[at] != keyword.charAt(0)
        || !text.startsWith(keyword, at)
        || mayContinueWord(chars[at + keyword.length()])) {
      return false;
    }
    at += keyword.length();
    skipSpace();
    return true;
  }

  /** Takes one space before a word. Other white space is left, and so ends the skim. */
  final void skipSpace() {
    if (chars[at] == ' ' && isWordPart(chars[at + 1])) {
      at++;
    }
  }

  /** Takes a word in ASCII, and returns the hash code of its text. */
  final int skipWord() {
    char[] all = chars;
    int end = at;
    int hash = 0;
    for (char c = all[end]; c < 128 && WORD_PARTS[c]; c = all[++end]) {
      hash = 31 * hash + c;
    }
    boolean plain = end > at && !isDigit(all[at]) && all[end] != '\\' && all[end] < 128;
    at = end;
    require(plain);
    return hash;
  }

  static boolean isWordPart(char c) {
    return c < 128 && WORD_PARTS[c];
  }

  static boolean isWordStart(char c) {
    return isWordPart(c) && !isDigit(c);
  }

  private static boolean mayContinueWord(char c) {
    return c >= 128 || c == '\\' || WORD_PARTS[c];
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
