package dev.weir.compiler.skim;

import dev.weir.compiler.chunk.PatternUses;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.regex.RegexLowering;
import dev.weir.compiler.syntax.Sighting;
import dev.weir.compiler.syntax.Touches;
import java.util.Set;

/** Skims numbers, strings, templates and regular expressions. */
abstract class Literals extends Names {
  private static final int LONGEST_MEMBER = 32;

  /** The characters of a string that need no closer look. */
  private static final boolean[] PLAIN = new boolean[128];

  static {
    for (char c = ' '; c <= '~'; c++) {
      PLAIN[c] = "\"'`$\\<?".indexOf(c) < 0;
    }
  }

  final Touches touches;
  boolean needsEscapes;

  Literals(String text, char[] chars, Set<Syntax> lowered, Touches touches) {
    super(text, chars, lowered);
    this.touches = touches;
  }

  abstract int expression();

  final int number() {
    if (chars[at] == '0' && (chars[at + 1] | 0x20) == 'x' && isHex(chars[at + 2])) {
      at += 2;
      while (isHex(chars[at])) {
        at++;
      }
    } else {
      require(chars[at] != '0' || !isDigit(chars[at + 1]));
      skipDigits();
      if (eat('.')) {
        skipDigits();
      }
      if ((chars[at] | 0x20) == 'e') {
        at += chars[at + 1] == '+' || chars[at + 1] == '-' ? 2 : 1;
        require(isDigit(chars[at]));
        skipDigits();
      }
    }
    require(!isWordPart(chars[at]));
    return Value.NUMBER;
  }

  private void skipDigits() {
    while (isDigit(chars[at])) {
      at++;
    }
  }

  private static boolean isHex(char c) {
    return isDigit(c) || ((c | 0x20) >= 'a' && (c | 0x20) <= 'f');
  }

  final int string() {
    int start = at;
    skipString();
    return stringValue(start);
  }

  final void skipString() {
    char quote = chars[at++];
    skipText(quote, false);
    expect(quote);
  }

  private int stringValue(int start) {
    if (at - start < 7 && !gaveUp) {
      boolean flags = true;
      boolean recent = false;
      for (int i = start + 1; i < at - 1 && flags; i++) {
        recent |= "dsuvy".indexOf(chars[i]) >= 0;
        flags = "dgimsuvy".indexOf(chars[i]) >= 0;
      }
      if (flags && recent) {
        sight(Sighting.Kind.FLAGS, text.substring(start + 1, at - 1), start, Value.OTHER);
      }
    }
    return Value.of(Value.STRING, start);
  }

  /** Whether the value is a string that spells a member which stages look for. */
  final boolean isKey(int value) {
    if (Value.kind(value) != Value.STRING || gaveUp) {
      return false;
    }
    int start = Value.detail(value) + 1;
    int end = start;
    int hash = 0;
    while (isWordPart(chars[end]) && end - start < LONGEST_MEMBER) {
      hash = 31 * hash + chars[end++];
    }
    return chars[end] == chars[start - 1] && Lookout.member(text, start, end, hash) != null;
  }

  /** A tag would see escapes that the printer adds. */
  final int template(boolean tagged) {
    int open = at++;
    skipText('`', tagged);
    if (chars[at] == '`' && !tagged) {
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
    } else if (text.indexOf('\n', open, close) < 0 && touches.requote(text, open, close)) {
      keeps(Syntax.TEMPLATE_LITERALS);
    } else {
      giveUp();
    }
  }

  /** Stops at the quote, or in a template at a substitution. */
  private void skipText(char quote, boolean onlyAscii) {
    char[] all = chars;
    while (!gaveUp) {
      int end = at;
      char c = all[end];
      while (c < 128 && PLAIN[c]) {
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
        case '<' -> require(!endsScript(end));
        case '?' -> require(all[end - 1] != '(' || PatternUses.isOldGroup(all[end + 1]));
        case '\n', '\t' -> require(quote == '`');
        default -> {
          require(c > 127 && !onlyAscii && c != '\u2028' && c != '\u2029');
          needsEscapes = true;
        }
      }
    }
  }

  private boolean endsScript(int offset) {
    return chars[offset + 1] == '/' && text.regionMatches(true, offset, "</script", 0, 8);
  }

  /** Takes only escapes that hide nothing which a stage looks for. */
  private void skipEscape() {
    char c = chars[at++];
    switch (c) {
      case 'n', 'r', 't', 'b', 'f', 'v', '"', '\'', '`', '$', '/' -> {}
      case '\\' -> require((chars[at] | 0x20) != 'p' || chars[at + 1] != '{');
      case '0' -> require(!isDigit(chars[at]));
      case 'x', 'u' -> {
        int code = 0;
        for (int left = c == 'x' ? 2 : 4; left > 0 && !gaveUp; left--) {
          code = 16 * code + Character.digit(chars[at], 16);
          require(isHex(chars[at++]));
        }
        require(code < ' ' || code > '~');
      }
      default -> giveUp();
    }
  }

  final int regex() {
    int start = ++at;
    require(chars[at] != '/' && chars[at] != '*');
    boolean inClass = false;
    boolean escaped = false;
    for (char c = chars[at]; escaped || inClass || c != '/'; c = chars[++at]) {
      if (c < ' ' || c > '~' || (c == '<' && endsScript(at))) {
        return giveUp();
      }
      if (!escaped && (c == '[' || c == ']')) {
        inClass = c == '[';
      }
      escaped = !escaped && c == '\\';
    }
    int flags = ++at;
    while (isWordPart(chars[at])) {
      at++;
    }
    require(RegexLowering.isOld(text.substring(start, flags - 1), text.substring(flags, at)));
    return Value.REGEXP;
  }
}
