package dev.weir.compiler.parse;

import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.string;
import static dev.weir.compiler.syntax.Lexical.isDigit;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Identifiers;
import dev.weir.compiler.syntax.Lexical;
import dev.weir.compiler.syntax.Text;
import java.math.BigInteger;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads numbers, strings, templates and regular expressions. */
class Literals extends Source {
  /** The value of the last string, template part or BigInt; null for a bad template escape. */
  @Nullable String value;

  double number;

  /** Whether the last literal had an octal form that strict code forbids. */
  boolean legacyOctal;

  Literals(Text text, boolean module, Set<Syntax> lowered) {
    super(text, module, lowered);
  }

  final Kind readNumber() {
    int start = position;
    legacyOctal = false;
    int radix = text.charAt(start) == '0' ? radixOf(text.charAt(start + 1)) : 10;
    boolean whole = true;
    if (radix != 10) {
      position += 2;
      start = position;
      if (radix != 16) {
        uses(Syntax.LITERALS, position - 1);
      }
      requireDigits(radix);
    } else {
      legacyOctal = text.charAt(start) == '0' && isDigit(text.charAt(start + 1));
      skipDigits(10);
      if (legacyOctal && text.subSequence(start, position).chars().allMatch(c -> c < '8')) {
        radix = 8;
      } else {
        whole = !skipFractionAndExponent();
      }
    }
    int end = position;
    boolean big = text.charAt(position) == 'n' && whole && !legacyOctal;
    if (big) {
      position++;
    }
    if (isDigit(text.charAt(position))
        || Identifiers.isStart(Character.codePointAt(text, position))) {
      throw new ChunkException(position, "a number cannot be followed by a letter or digit");
    }
    if (big) {
      uses(Syntax.BIGINT, position - 1);
      value = new BigInteger(digits(start, end), radix).toString();
      return Kind.BIGINT;
    }
    if (whole) {
      number = end - start < 12 ? smallNumber(start, end, radix) : bigNumber(start, end, radix);
    } else {
      number = Double.parseDouble(digits(start, end));
    }
    return Kind.NUMBER;
  }

  private static int radixOf(char letter) {
    return switch (letter) {
      case 'x', 'X' -> 16;
      case 'o', 'O' -> 8;
      case 'b', 'B' -> 2;
      default -> 10;
    };
  }

  private double smallNumber(int start, int end, int radix) {
    long sum = 0;
    for (int i = start; i < end; i++) {
      if (text.charAt(i) != '_') {
        sum = sum * radix + digit(text.charAt(i), radix);
      }
    }
    return (double) sum;
  }

  private double bigNumber(int start, int end, int radix) {
    return new BigInteger(digits(start, end), radix).doubleValue();
  }

  private String digits(int start, int end) {
    return text.subSequence(start, end).replace("_", "");
  }

  private static int digit(char c, int radix) {
    return c < 128 ? Character.digit(c, radix) : -1;
  }

  private boolean skipFractionAndExponent() {
    int start = position;
    if (text.charAt(position) == '.') {
      position++;
      skipDigits(10);
    }
    if (text.charAt(position) == 'e' || text.charAt(position) == 'E') {
      position += text.charAt(position + 1) == '+' || text.charAt(position + 1) == '-' ? 2 : 1;
      requireDigits(10);
    }
    return position > start;
  }

  private void requireDigits(int radix) {
    if (digit(text.charAt(position), radix) < 0) {
      throw new ChunkException(position, "expected a digit");
    }
    skipDigits(radix);
  }

  private void skipDigits(int radix) {
    while (digit(text.charAt(position), radix) >= 0) {
      position++;
      if (text.charAt(position) == '_' && digit(text.charAt(position + 1), radix) >= 0) {
        uses(Syntax.NUMERIC_SEPARATOR, position - 1);
        position++;
      }
    }
  }

  final void readString() {
    int start = position;
    char quote = text.charAt(position++);
    legacyOctal = false;
    StringBuilder escaped = null;
    int run = position;
    for (char c = text.charAt(position); c != quote; c = text.charAt(position)) {
      if (c == '\n' || c == '\r' || position >= length) {
        throw new ChunkException(start, "this string never ends");
      }
      if (c == '\\') {
        escaped = escaped == null ? new StringBuilder() : escaped;
        escaped.append(text, run, position);
        int escape = position;
        if (!readEscape(escaped)) {
          throw new ChunkException(escape, "invalid escape sequence");
        }
        run = position;
      } else {
        if (c == '\u2028' || c == '\u2029') {
          uses(Syntax.JSON_STRINGS, position - 1);
        }
        position++;
      }
    }
    value = finish(escaped, run);
    touchIfDelicate(start);
    position++;
  }

  /** Reads up to a backtick or a substitution, and stops before it. */
  final void readTemplatePart() {
    int start = position;
    legacyOctal = false;
    boolean valid = true;
    StringBuilder escaped = null;
    int run = position;
    for (char c = text.charAt(position);
        c != '`' && (c != '$' || text.charAt(position + 1) != '{');
        c = text.charAt(position)) {
      if (position >= length) {
        throw new ChunkException(start - 1, "this template never ends");
      }
      if (c == '\\' || c == '\r') {
        escaped = escaped == null ? new StringBuilder() : escaped;
        escaped.append(text, run, position);
        if (c == '\r') {
          escaped.append('\n');
          position += text.charAt(position + 1) == '\n' ? 2 : 1;
        } else {
          valid &= readEscape(escaped);
        }
        run = position;
      } else {
        position++;
      }
    }
    value = valid && !legacyOctal ? finish(escaped, run) : null;
    touchIfDelicate(start);
  }

  /** The printer escapes what the page's charset could spoil, and what would end its element. */
  private void touchIfDelicate(int start) {
    int found = Lexical.nextDelicate(bytes, start, position);
    if (found < position) {
      touches.add(found);
    }
  }

  private String finish(@Nullable StringBuilder escaped, int run) {
    return escaped == null
        ? text.subSequence(run, position)
        : escaped.append(text, run, position).toString();
  }

  private boolean readEscape(StringBuilder into) {
    char c = text.charAt(position + 1);
    position = Math.min(position + 2, length);
    switch (c) {
      case 'n' -> into.append('\n');
      case 't' -> into.append('\t');
      case 'r' -> into.append('\r');
      case 'b' -> into.append('\b');
      case 'f' -> into.append('\f');
      case 'v' -> into.append((char) 0x0b);
      case '\r' -> position += text.charAt(position) == '\n' ? 1 : 0;
      case '\n', '\u2028', '\u2029' -> {}
      case 'x', 'u' -> {
        int code = c == 'x' ? readHex(2) : readUnicodeEscape();
        if (code < 0) {
          return false;
        }
        into.appendCodePoint(code);
      }
      case '0', '1', '2', '3', '4', '5', '6', '7' -> {
        legacyOctal |= c != '0' || isDigit(text.charAt(position));
        int code = c - '0';
        for (int more = c < '4' ? 2 : 1; more > 0 && digit(text.charAt(position), 8) >= 0; more--) {
          code = code * 8 + text.charAt(position++) - '0';
        }
        into.append((char) code);
      }
      default -> {
        legacyOctal |= isDigit(c);
        into.append(c);
      }
    }
    return true;
  }

  /** Reads what follows a backslash and a {@code u}; -1 if it is no code point. */
  final int readUnicodeEscape() {
    if (text.charAt(position) != '{') {
      return readHex(4);
    }
    uses(Syntax.UNICODE_ESCAPES, position - 1);
    int start = ++position;
    int code = 0;
    while (digit(text.charAt(position), 16) >= 0 && code <= Character.MAX_CODE_POINT) {
      code = code * 16 + digit(text.charAt(position++), 16);
    }
    if (position == start || text.charAt(position) != '}' || code > Character.MAX_CODE_POINT) {
      return -1;
    }
    position++;
    return code;
  }

  private int readHex(int count) {
    int code = 0;
    for (int i = 0; i < count; i++) {
      int digit = digit(text.charAt(position), 16);
      if (digit < 0) {
        return -1;
      }
      code = code * 16 + digit;
      position++;
    }
    return code;
  }

  final Node readRegex(int start) {
    position = Lexical.patternEnd(text, start);
    if (position < 0) {
      throw new ChunkException(start, "this regular expression never ends");
    }
    touchIfDelicate(start);
    String pattern = text.subSequence(start + 1, position++);
    int flags = position;
    while (Identifiers.isPart(text.charAt(position))) {
      position++;
    }
    return at(
        start, new Node(Token.REGEXP, string(pattern), string(text.subSequence(flags, position))));
  }
}
