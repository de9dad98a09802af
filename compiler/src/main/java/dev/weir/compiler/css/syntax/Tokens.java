package dev.weir.compiler.css.syntax;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads, cuts and prints lists of {@link Token}. */
public final class Tokens {
  /** Of the characters that are always a token by themselves. */
  private static final @Nullable Token[] SINGLES = new Token[128];

  static {
    for (char c : " \n,:>~*&=%!".toCharArray()) {
      SINGLES[c] =
          new Token(
              Characters.isSpace(c) ? Token.Kind.SPACE : Token.Kind.MARK,
              String.valueOf(c),
              "",
              List.of());
    }
  }

  private final String text;
  private int position;

  private Tokens(String text) {
    this.text = text;
  }

  /**
   * Reads a value or a prelude.
   *
   * @throws TooComplexException if brackets are nested past {@link SheetParser#DEEPEST}
   */
  public static List<Token> parse(String text) {
    return new Tokens(text).list(-1, 0);
  }

  public static String print(List<Token> tokens) {
    if (tokens.size() == 1 && !tokens.getFirst().hasInner()) {
      return tokens.getFirst().text();
    }
    StringBuilder out = new StringBuilder();
    for (Token token : tokens) {
      token.print(out);
    }
    return out.toString();
  }

  public static List<Token> withoutBlanks(List<Token> tokens) {
    List<Token> words = new ArrayList<>(tokens);
    words.removeIf(Token::isBlank);
    return words;
  }

  /** The parts between commas, trimmed. */
  public static List<List<Token>> split(List<Token> tokens) {
    List<List<Token>> parts = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= tokens.size(); i++) {
      if (i == tokens.size() || tokens.get(i).is(',')) {
        parts.add(trim(tokens.subList(start, i)));
        start = i + 1;
      }
    }
    return parts;
  }

  public static List<Token> trim(List<Token> tokens) {
    int start = 0;
    int end = tokens.size();
    while (start < end && tokens.get(start).isBlank()) {
      start++;
    }
    while (start < end && tokens.get(end - 1).isBlank()) {
      end--;
    }
    return tokens.subList(start, end);
  }

  /** Visits the tokens and all within them. */
  public static void walk(List<Token> tokens, Consumer<Token> visitor) {
    for (Token token : tokens) {
      visitor.accept(token);
      walk(token.inner(), visitor);
    }
  }

  /** A number as CSS writes it, to four places. */
  public static String format(double number) {
    long scaled = Double.isFinite(number) ? Math.round(number * 1e4) : 0;
    return scaled % 10_000 == 0
        ? Long.toString(scaled / 10_000)
        : BigDecimal.valueOf(scaled, 4).stripTrailingZeros().toPlainString();
  }

  private List<Token> list(int closer, int depth) {
    if (depth > SheetParser.DEEPEST) {
      throw new TooComplexException();
    }
    List<Token> tokens = new ArrayList<>();
    while (position < text.length() && text.charAt(position) != closer) {
      tokens.add(next(depth));
    }
    position++;
    return tokens;
  }

  private Token next(int depth) {
    int start = position;
    char c = text.charAt(start);
    Token single = c < SINGLES.length ? SINGLES[c] : null;
    if (single != null) {
      position++;
      return single;
    }
    int numberEnd = c > '9' ? start : numberEnd(text, start);
    if (numberEnd > start) {
      int end =
          Characters.at(text, numberEnd) == '%'
              ? numberEnd + 1
              : Characters.nameEnd(text, numberEnd);
      return take(Token.Kind.NUMBER, end, key(numberEnd, end));
    }
    int nameEnd = Characters.nameEnd(text, c == '#' ? start + 1 : start);
    if (c == '#' && nameEnd > start + 1) {
      return take(Token.Kind.HASH, nameEnd, key(start + 1, nameEnd));
    } else if (c != '#' && nameEnd > start) {
      return named(nameEnd, depth);
    } else if (c == '(' || c == '[' || c == '{') {
      return take(Token.Kind.BLOCK, start + 1, "").with(list(Token.closerOf(c), depth + 1));
    } else if (c == '"' || c == '\'') {
      int end = Characters.stringEnd(text, start);
      return take(Token.Kind.STRING, end + 1, Characters.unescape(text.substring(start + 1, end)));
    } else if (text.startsWith("/*", start)) {
      return take(Token.Kind.COMMENT, Characters.commentEnd(text, start), "");
    }
    return take(Characters.isSpace(c) ? Token.Kind.SPACE : Token.Kind.MARK, start + 1, "");
  }

  private Token named(int end, int depth) {
    String written = text.substring(position, end);
    String name = Characters.key(written);
    if (Characters.at(text, end) != '(') {
      position = end;
      return new Token(Token.Kind.WORD, written, name, List.of());
    }
    int urlEnd = name.equals("url") ? Characters.urlEnd(text, position, end) : -1;
    return urlEnd < 0
        ? take(Token.Kind.FUNCTION, end + 1, name).with(list(')', depth + 1))
        : take(
            Token.Kind.URL,
            urlEnd + 1,
            Characters.unescape(text.substring(end + 1, urlEnd).strip()));
  }

  private Token take(Token.Kind kind, int end, String name) {
    int start = position;
    position = Math.min(end, text.length());
    return new Token(kind, text.substring(start, position), name, List.of());
  }

  private String key(int start, int end) {
    return Characters.key(text.substring(start, end));
  }

  /** Where a number ends, or its start if there is none. */
  static int numberEnd(String text, int start) {
    int first = pastSign(text, start);
    int end = digitsEnd(text, first);
    if (Characters.at(text, end) == '.' && Characters.isDigit(Characters.at(text, end + 1))) {
      end = digitsEnd(text, end + 1);
    }
    if (end == first) {
      return start;
    }
    int exponent = pastSign(text, end + 1);
    boolean scaled =
        Character.toLowerCase(Characters.at(text, end)) == 'e'
            && Characters.isDigit(Characters.at(text, exponent));
    return scaled ? digitsEnd(text, exponent) : end;
  }

  private static int pastSign(String text, int start) {
    char c = Characters.at(text, start);
    return c == '+' || c == '-' ? start + 1 : start;
  }

  private static int digitsEnd(String text, int start) {
    int i = start;
    while (Characters.isDigit(Characters.at(text, i))) {
      i++;
    }
    return i;
  }
}
