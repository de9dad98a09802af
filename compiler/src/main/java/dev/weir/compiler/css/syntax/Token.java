package dev.weir.compiler.css.syntax;

import java.util.List;

/**
 * A component of a value, a selector or a condition.
 *
 * @param text as written; of a function or a block, up to its bracket
 * @param name of a word or function, a number's unit, or what a string or URL says
 */
public record Token(Kind kind, String text, String name, List<Token> inner) {
  public enum Kind {
    WORD,
    FUNCTION,
    BLOCK,
    NUMBER,
    HASH,
    STRING,
    URL,
    SPACE,
    COMMENT,
    MARK,
    /** Text that a lowering has written. */
    WRITTEN
  }

  public static Token written(String text) {
    return new Token(Kind.WRITTEN, text, "", List.of());
  }

  static char closerOf(char bracket) {
    return bracket == '(' ? ')' : bracket == '[' ? ']' : '}';
  }

  public boolean is(char mark) {
    return kind == Kind.MARK && text.charAt(0) == mark;
  }

  public boolean isWord(String word) {
    return kind == Kind.WORD && name.equals(word);
  }

  public boolean isCall(String function) {
    return kind == Kind.FUNCTION && name.equals(function);
  }

  public boolean isBlank() {
    return kind == Kind.SPACE || kind == Kind.COMMENT;
  }

  public boolean hasInner() {
    return kind == Kind.FUNCTION || kind == Kind.BLOCK;
  }

  /** The value of a number, without its unit. */
  public double number() {
    return Double.parseDouble(text.substring(0, Tokens.numberEnd(text, 0)));
  }

  public Token with(List<Token> tokens) {
    return new Token(kind, text, name, tokens);
  }

  void print(StringBuilder out) {
    out.append(text);
    if (hasInner()) {
      for (Token token : inner) {
        token.print(out);
      }
      out.append(closerOf(text.charAt(text.length() - 1)));
    }
  }

  @Override
  public String toString() {
    return hasInner() ? Tokens.print(List.of(this)) : text;
  }
}
