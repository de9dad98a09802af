package dev.weir.compiler.skim;

import static dev.weir.compiler.syntax.Lexical.endsScript;
import static dev.weir.compiler.syntax.Lexical.isDigit;
import static dev.weir.compiler.syntax.Lexical.isNewline;
import static dev.weir.compiler.syntax.Lexical.isWordPart;

import dev.weir.compiler.chunk.PatternUses;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.regex.RegexLowering;
import dev.weir.compiler.syntax.Lexical;
import dev.weir.compiler.syntax.Sighting;
import dev.weir.compiler.syntax.Text;
import dev.weir.compiler.syntax.Touches;
import java.util.Set;

/** Skims numbers, strings, templates and regular expressions. */
abstract class Literals extends Names {
  private static final int LONGEST_MEMBER = 32;

  /** The characters of a string that need no closer look. */
  private static final boolean[] PLAIN = new boolean[256];

  static {
    for (char c = ' '; c <= '~'; c++) {
      PLAIN[c] = "\"'`$\\<?".indexOf(c) < 0;
    }
  }

  final Touches touches;
  final Splicer splicer = new Splicer();
  boolean needsEscapes;
  private boolean hasLineBreak;

  Literals(Text text, Set<Syntax> lowered, Touches touches) {
    super(text, lowered);
    this.touches = touches;
  }

  abstract int expression();

  final int number() {
    if (bytes[at] == '0' && (bytes[at + 1] | 0x20) == 'x' && isHex(bytes[at + 2])) {
      at += 2;
      while (isHex(bytes[at])) {
        at++;
      }
    } else {
      require(bytes[at] != '0' || !isDigit(bytes[at + 1]));
      skipDigits();
      if (eat('.')) {
        skipDigits();
      }
      if ((bytes[at] | 0x20) == 'e') {
        at += bytes[at + 1] == '+' || bytes[at + 1] == '-' ? 2 : 1;
        require(isDigit(bytes[at]));
        skipDigits();
      }
    }
    require(!isWordPart(bytes[at]));
    return Value.NUMBER;
  }

  private void skipDigits() {
    while (isDigit(bytes[at])) {
      at++;
    }
  }

  private static boolean isHex(byte c) {
    return isDigit(c) || ((c | 0x20) >= 'a' && (c | 0x20) <= 'f');
  }

  final int string() {
    int start = at;
    skipString();
    return stringValue(start);
  }

  final void skipString() {
    byte quote = bytes[at++];
    skipText(quote, false);
    expect(quote);
  }

  private int stringValue(int start) {
    if (at - start < 7 && !gaveUp) {
      boolean flags = true;
      boolean recent = false;
      for (int i = start + 1; i < at - 1 && flags; i++) {
        recent |= PatternUses.isNewFlag(bytes[i]);
        flags = PatternUses.isFlag(bytes[i]);
      }
      if (flags && recent) {
        sight(Sighting.Kind.FLAGS, text.subSequence(start + 1, at - 1), start, Value.OTHER);
      }
    }
    return Value.of(Value.STRING, start);
  }

  /** Takes the expression that has just ended as a key, or as what may become one. */
  final void usedAsKey(int value) {
    mayBeKey(value);
    require(!isKey(value));
  }

  /** Whether the value is a string that spells a member which stages look for. */
  private boolean isKey(int value) {
    if (Value.kind(value) != Value.STRING || gaveUp) {
      return false;
    }
    int start = Value.detail(value) + 1;
    int end = start;
    while (isWordPart(bytes[end]) && end - start < LONGEST_MEMBER) {
      end++;
    }
    return bytes[end] == bytes[start - 1] && Lookout.isMember(bytes, start, end);
  }

  /** A tag would see escapes that the printer adds. */
  final int template(boolean tagged) {
    int open = at++;
    hasLineBreak = false;
    skipText('`', tagged);
    if (bytes[at] == '`' && !tagged) {
      plainTemplate(open);
      return stringValue(open);
    }
    uses(Syntax.TEMPLATE_LITERALS);
    while (eat('$')) {
      at++;
      expression();
      expect('}');
      skipText('`', tagged);
    }
    expect('`');
    return Value.TEMPLATE;
  }

  private void plainTemplate(int open) {
    int close = at++;
    if (!lowers(Syntax.TEMPLATE_LITERALS)) {
      uses(Syntax.TEMPLATE_LITERALS);
    } else if ((!hasLineBreak || splicer.enabled) && touches.requote(text, open, close)) {
      keeps(Syntax.TEMPLATE_LITERALS);
      if (hasLineBreak) {
        splicer.escapeLineBreaks(bytes, open, close);
      }
    } else {
      giveUp();
    }
  }

  /** Stops at the quote, or in a template at a substitution. */
  private void skipText(int quote, boolean onlyAscii) {
    byte[] all = bytes;
    while (!gaveUp) {
      int end = at;
      byte c = all[end];
      while (PLAIN[c & 0xff]) {
        c = all[++end];
      }
      at = end;
      if (c == quote || (c == '$' && quote == '`' && all[end + 1] == '{')) {
        return;
      }
      at++;
      switch (c) {
        case '"', '\'', '`', '$' -> {}
        case '\\' -> skipEscape();
        case '<' -> require(!endsScript(all, end));
        case '?' -> require(all[end - 1] != '(' || PatternUses.isOldGroup(text.charAt(end + 1)));
        case '\n', '\t' -> {
          require(quote == '`');
          hasLineBreak |= c == '\n';
        }
        default -> {
          require(c < 0 && !onlyAscii && !isNewline(text.charAt(end)));
          needsEscapes = true;
        }
      }
    }
  }

  /** Takes only escapes that hide nothing which a stage looks for. */
  private void skipEscape() {
    byte c = bytes[at++];
    switch (c) {
      case 'n', 'r', 't', 'b', 'f', 'v', '"', '\'', '`', '$', '/' -> {}
      case '\\' -> require((bytes[at] | 0x20) != 'p' || bytes[at + 1] != '{');
      case '0' -> require(!isDigit(bytes[at]));
      case 'x', 'u' -> {
        int code = 0;
        for (int left = c == 'x' ? 2 : 4; left > 0 && !gaveUp; left--) {
          code = 16 * code + Character.digit(bytes[at], 16);
          require(isHex(bytes[at++]));
        }
        require(code < ' ' || code > '~');
      }
      default -> giveUp();
    }
  }

  final int regex() {
    int start = at + 1;
    int end = bytes[start] == '/' || bytes[start] == '*' ? -1 : Lexical.patternEnd(text, at);
    if (end < 0 || Lexical.nextDelicate(bytes, start, end) < end) {
      return giveUp();
    }
    at = Lexical.wordEnd(bytes, end + 1);
    require(RegexLowering.isOld(text.subSequence(start, end), text.subSequence(end + 1, at)));
    return Value.REGEXP;
  }
}
