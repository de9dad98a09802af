package dev.weir.compiler.parse;

import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Lexical.isDigit;
import static dev.weir.compiler.syntax.Lexical.isWordPart;
import static dev.weir.compiler.syntax.Lexical.isWordStart;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Identifiers;
import dev.weir.compiler.syntax.Lexical;
import dev.weir.compiler.syntax.Text;
import dev.weir.compiler.syntax.Words;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The current token. Only the parser knows whether a slash starts a regular expression or a brace
 * continues a template, so the lexer never reads beyond the current token.
 */
final class Lexer extends Literals {
  /** The tokens of one character that begin no longer one. */
  private static final Kind[] SINGLES = new Kind[256];

  static {
    SINGLES['('] = Kind.OPEN_PAREN;
    SINGLES[')'] = Kind.CLOSE_PAREN;
    SINGLES['['] = Kind.OPEN_BRACKET;
    SINGLES[']'] = Kind.CLOSE_BRACKET;
    SINGLES['{'] = Kind.OPEN_BRACE;
    SINGLES['}'] = Kind.CLOSE_BRACE;
    SINGLES[','] = Kind.COMMA;
    SINGLES[';'] = Kind.SEMICOLON;
    SINGLES[':'] = Kind.COLON;
    SINGLES['~'] = Kind.TILDE;
    SINGLES['`'] = Kind.BACKTICK;
  }

  private final Words<Word> words = new Words<>(64);

  /** Those with an escape, a number sign or other letters. */
  private final Map<String, Word> unusualWords = new HashMap<>();

  Kind kind = Kind.END;
  int start;

  /** Of the token before the current one. */
  int previousEnd;

  Word word = new Word("");

  /** Whether the current word was written with an escape, and so is no keyword. */
  boolean escaped;

  /** The node for the current {@link Kind#COMPOUND_ASSIGN}. */
  Token assignment = Token.ASSIGN;

  /** The token after the current one. */
  record Next(Kind kind, String word, boolean newlineBefore) {
    boolean isOnSameLine(Kind wanted) {
      return kind == wanted && !newlineBefore;
    }
  }

  Lexer(Text text, boolean module, Set<Syntax> lowered) {
    super(text, module, lowered);
  }

  void next() {
    previousEnd = position;
    byte c = bytes[position];
    Kind single = SINGLES[c & 0xff];
    if (single != null) {
      newlineBefore = false;
      start = position++;
      kind = single;
      return;
    }
    skipSpaceAndComments();
    start = position;
    c = bytes[position];
    kind = isWordStart(c) ? readWord() : read(c);
  }

  /** Where the current token begins, and what lies before it. */
  record Place(int start, boolean newlineBefore, int previousEnd) {}

  Place place() {
    return new Place(start, newlineBefore, previousEnd);
  }

  void goBackTo(Place place) {
    position = place.start;
    next();
    newlineBefore = place.newlineBefore;
    previousEnd = place.previousEnd;
  }

  /** Looks past the current word, or past several words. */
  Next peek(int distance) {
    Place place = place();
    for (int i = 0; i < distance; i++) {
      next();
    }
    Next next = new Next(kind, kind.isWord() && !escaped ? word.text : "", newlineBefore);
    goBackTo(place);
    return next;
  }

  boolean is(String contextualKeyword) {
    return kind == Kind.IDENTIFIER
        && word.mayBeKeyword
        && !escaped
        && word.text.equals(contextualKeyword);
  }

  boolean eat(Kind wanted) {
    if (kind != wanted) {
      return false;
    }
    next();
    return true;
  }

  boolean eat(String contextualKeyword) {
    return is(contextualKeyword) && eat(Kind.IDENTIFIER);
  }

  void expect(Kind wanted, String spelling) {
    if (!eat(wanted)) {
      throw expected("'" + spelling + "'");
    }
  }

  void expect(String contextualKeyword) {
    if (!eat(contextualKeyword)) {
      throw expected("'" + contextualKeyword + "'");
    }
  }

  /** Whether the current token is directly followed by one that ends an expression. */
  boolean isLastOfExpression() {
    return Lexical.endsExpression(bytes[position]);
  }

  boolean atStatementEnd() {
    return kind == Kind.SEMICOLON || kind == Kind.CLOSE_BRACE || kind == Kind.END || newlineBefore;
  }

  void endStatement() {
    if (!eat(Kind.SEMICOLON) && !atStatementEnd()) {
      throw expected("';'");
    }
  }

  /** After an item of a list: takes the comma, unless the list ends here. */
  void endItem(Kind close, String spelling) {
    if (kind == close) {
      return;
    }
    if (!eat(Kind.COMMA)) {
      throw expected("',' or '" + spelling + "'");
    }
    if (kind == Kind.CLOSE_PAREN) {
      touches.add(start); // Before ES2017 no comma may stand there.
    }
  }

  ChunkException expected(String what) {
    String found =
        kind == Kind.END
            ? "the end of the file"
            : "'" + text.subSequence(start, Math.min(position, start + 20)) + "'";
    return error("expected " + what + " but found " + found);
  }

  ChunkException error(String message) {
    return new ChunkException(start, message);
  }

  /** Makes a node of the current word, and moves on. */
  Node takeWord(Token token) {
    Node node = at(start, word.node(token));
    next();
    return node;
  }

  /** Makes a node for the current token, and moves on. */
  Node take(Token token) {
    Node node = at(start, new Node(token));
    next();
    return node;
  }

  private Kind read(byte c) {
    if (SINGLES[c & 0xff] != null) {
      return step(1, SINGLES[c & 0xff]);
    }
    byte second = bytes[position + 1];
    return switch (c) {
      case '.' -> {
        if (isDigit(second)) {
          yield readNumber();
        }
        yield second == '.' && text.charAt(position + 2) == '.'
            ? step(3, Kind.ELLIPSIS)
            : step(1, Kind.DOT);
      }
      case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9' -> readNumber();
      case '"', '\'' -> {
        readString();
        yield Kind.STRING;
      }
      case '=' -> {
        if (second == '=') {
          yield text.charAt(position + 2) == '=' ? step(3, Kind.SAME) : step(2, Kind.EQUAL);
        }
        yield second == '>' ? step(2, Kind.ARROW) : step(1, Kind.ASSIGN);
      }
      case '!' -> {
        if (second == '=') {
          yield text.charAt(position + 2) == '=' ? step(3, Kind.NOT_SAME) : step(2, Kind.UNEQUAL);
        }
        yield step(1, Kind.NOT);
      }
      case '?' -> {
        if (second == '?') {
          yield operator(2, Kind.COALESCE, Token.ASSIGN_COALESCE);
        }
        yield second == '.' && !isDigit(text.charAt(position + 2))
            ? step(2, Kind.OPTIONAL)
            : step(1, Kind.QUESTION);
      }
      case '+' -> second == c ? step(2, Kind.INCREMENT) : operator(1, Kind.PLUS, Token.ASSIGN_ADD);
      case '-' -> second == c ? step(2, Kind.DECREMENT) : operator(1, Kind.MINUS, Token.ASSIGN_SUB);
      case '*' ->
          second == c
              ? operator(2, Kind.POWER, Token.ASSIGN_EXPONENT)
              : operator(1, Kind.STAR, Token.ASSIGN_MUL);
      case '&' ->
          second == c
              ? operator(2, Kind.AND, Token.ASSIGN_AND)
              : operator(1, Kind.BIT_AND, Token.ASSIGN_BITAND);
      case '|' ->
          second == c
              ? operator(2, Kind.OR, Token.ASSIGN_OR)
              : operator(1, Kind.BIT_OR, Token.ASSIGN_BITOR);
      case '/' -> operator(1, Kind.SLASH, Token.ASSIGN_DIV);
      case '%' -> operator(1, Kind.PERCENT, Token.ASSIGN_MOD);
      case '^' -> operator(1, Kind.BIT_XOR, Token.ASSIGN_BITXOR);
      case '<' -> {
        if (second == '/' || (second == '!' && text.charAt(position + 2) == '-')) {
          touches.add(position); // It may end a script element, or begin a comment.
        }
        if (second == c) {
          yield operator(2, Kind.SHIFT_LEFT, Token.ASSIGN_LSH);
        }
        yield second == '=' ? step(2, Kind.AT_MOST) : step(1, Kind.LESS);
      }
      case '>' -> {
        if (second == c) {
          yield text.charAt(position + 2) == c
              ? operator(3, Kind.SHIFT_UNSIGNED, Token.ASSIGN_URSH)
              : operator(2, Kind.SHIFT_RIGHT, Token.ASSIGN_RSH);
        }
        yield second == '=' ? step(2, Kind.AT_LEAST) : step(1, Kind.GREATER);
      }
      case '#' -> {
        position++;
        readUnusualWord(new StringBuilder("#"));
        yield Kind.PRIVATE_NAME;
      }
      default -> position >= length ? Kind.END : readUnusualWord(new StringBuilder());
    };
  }

  private Kind step(int count, Kind result) {
    position += count;
    return result;
  }

  private Kind operator(int count, Kind plain, Token assigning) {
    if (text.charAt(position + count) != '=') {
      return step(count, plain);
    }
    assignment = assigning;
    return step(count + 1, Kind.COMPOUND_ASSIGN);
  }

  private Kind readWord() {
    int end = position;
    long key = 0;
    byte c = bytes[end];
    while (isWordPart(c)) {
      key = Words.extend(key, c);
      c = bytes[++end];
    }
    if (c == '\\' || c < 0) {
      return readUnusualWord(new StringBuilder());
    }
    word = wordUpTo(end, key);
    escaped = false;
    position = end;
    return word.kind;
  }

  private Word wordUpTo(int end, long key) {
    Word found = words.get(bytes, position, end, key);
    if (found == null) {
      found = new Word(text.word(position, end));
      words.add(bytes, position, end, key, found);
    }
    return found;
  }

  private Kind readUnusualWord(StringBuilder spelling) {
    int first = position;
    escaped = false;
    touches.add(position);
    while (position < length) {
      int from = position;
      int c = Character.codePointAt(text, position);
      boolean escape = c == '\\';
      if (escape) {
        position += 2;
        c = text.charAt(from + 1) == 'u' ? readUnicodeEscape() : -1;
      }
      if (c < 0 || !(from == first ? Identifiers.isStart(c) : Identifiers.isPart(c))) {
        if (escape) {
          throw new ChunkException(from, "invalid escape in a name");
        }
        break;
      }
      position += escape ? 0 : Character.charCount(c);
      escaped |= escape;
      spelling.appendCodePoint(c);
    }
    if (position == first) {
      String code = String.format(Locale.ROOT, "U+%04X", Character.codePointAt(text, start));
      throw error("unexpected character " + code);
    }
    word = unusualWords.computeIfAbsent(spelling.toString(), Word::new);
    return escaped ? Kind.IDENTIFIER : word.kind;
  }
}
