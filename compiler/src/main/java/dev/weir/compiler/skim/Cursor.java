package dev.weir.compiler.skim;

import static dev.weir.compiler.syntax.Lexical.isDigit;
import static dev.weir.compiler.syntax.Lexical.isWordPart;
import static dev.weir.compiler.syntax.Lexical.isWordStart;

import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Text;
import dev.weir.compiler.syntax.Words;
import java.util.Set;

/** A place in a chunk's text, and what has been met on the way there. */
abstract class Cursor {
  private static final int DEEPEST = 200;

  final Text text;
  final byte[] bytes;
  final boolean mayMeetOldWebKit;

  int at;
  boolean gaveUp;
  boolean strict;

  /** The syntax that was used, as bits. */
  long syntax;

  private final long lowered;
  private int depth;

  Cursor(Text text, Set<Syntax> lowered) {
    this.text = text;
    bytes = text.bytes();
    mayMeetOldWebKit = Syntax.mayMeetOldWebKit(lowered);
    long bits = 0;
    for (Syntax each : lowered) {
      bits |= bit(each);
    }
    this.lowered = bits;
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

  final boolean eat(int wanted) {
    if (bytes[at] != wanted) {
      return false;
    }
    at++;
    return true;
  }

  final void expect(int wanted) {
    require(eat(wanted));
  }

  final boolean eatEllipsis() {
    return bytes[at] == '.' && eatOtherDots();
  }

  private boolean eatOtherDots() {
    boolean found = bytes[at + 1] == '.' && bytes[at + 2] == '.';
    at += found ? 3 : 0;
    return found;
  }

  /** Takes a keyword, and the space that keeps it from the next word. */
  final boolean eat(String keyword) {
    if (bytes[at] != keyword.charAt(0)
        || !text.startsWith(keyword, at)
        || mayContinueWord(bytes[at + keyword.length()])) {
      return false;
    }
    at += keyword.length();
    skipSpace();
    return true;
  }

  /** Takes one space before a word or a number. Other white space is left, and so ends the skim. */
  final void skipSpace() {
    if (bytes[at] == ' ' && (isWordPart(bytes[at + 1]) || isFraction(at + 1))) {
      at++;
    }
  }

  final boolean isFraction(int start) {
    return bytes[start] == '.' && isDigit(bytes[start + 1]);
  }

  /**
   * Takes a word in ASCII, and returns its key in {@link Words}. No rule takes the escape or the
   * other letter with which it may go on.
   */
  final long skipWord() {
    byte[] all = bytes;
    int end = at;
    if (!isWordStart(all[end])) {
      return giveUp();
    }
    long key = all[end];
    for (byte c = all[++end]; isWordPart(c); c = all[++end]) {
      key = Words.extend(key, c);
    }
    at = end;
    return key;
  }

  private static boolean mayContinueWord(byte c) {
    return c < 0 || c == '\\' || isWordPart(c);
  }
}
