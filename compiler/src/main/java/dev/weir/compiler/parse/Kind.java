package dev.weir.compiler.parse;

import com.google.javascript.rhino.Token;

/** The kinds of token. Words that are reserved only in some places are identifiers. */
enum Kind {
  END,
  IDENTIFIER,
  PRIVATE_NAME,
  NUMBER,
  BIGINT,
  STRING,
  BACKTICK,
  OPEN_PAREN,
  CLOSE_PAREN,
  OPEN_BRACKET,
  CLOSE_BRACKET,
  OPEN_BRACE,
  CLOSE_BRACE,
  DOT,
  ELLIPSIS,
  SEMICOLON,
  COMMA,
  COLON,
  QUESTION,
  OPTIONAL,
  ARROW,
  NOT,
  TILDE,
  INCREMENT,
  DECREMENT,

  COALESCE(Token.COALESCE, 1),
  OR(Token.OR, 2),
  AND(Token.AND, 3),
  BIT_OR(Token.BITOR, 4),
  BIT_XOR(Token.BITXOR, 5),
  BIT_AND(Token.BITAND, 6),
  EQUAL(Token.EQ, 7),
  UNEQUAL(Token.NE, 7),
  SAME(Token.SHEQ, 7),
  NOT_SAME(Token.SHNE, 7),
  LESS(Token.LT, 8),
  GREATER(Token.GT, 8),
  AT_MOST(Token.LE, 8),
  AT_LEAST(Token.GE, 8),
  SHIFT_LEFT(Token.LSH, 9),
  SHIFT_RIGHT(Token.RSH, 9),
  SHIFT_UNSIGNED(Token.URSH, 9),
  PLUS(Token.ADD, 10),
  MINUS(Token.SUB, 10),
  STAR(Token.MUL, 11),
  SLASH(Token.DIV, 11),
  PERCENT(Token.MOD, 11),
  POWER(Token.EXPONENT, 12),

  ASSIGN,
  /** An operator followed by {@code =}. */
  COMPOUND_ASSIGN,

  // Reserved words, which stay last.
  BREAK,
  CASE,
  CATCH,
  CLASS,
  CONST,
  CONTINUE,
  DEBUGGER,
  DEFAULT,
  DELETE,
  DO,
  ELSE,
  ENUM,
  EXPORT,
  EXTENDS,
  FALSE,
  FINALLY,
  FOR,
  FUNCTION,
  IF,
  IMPORT,
  IN(Token.IN, 8),
  INSTANCEOF(Token.INSTANCEOF, 8),
  NEW,
  NULL,
  RETURN,
  SUPER,
  SWITCH,
  THIS,
  THROW,
  TRUE,
  TRY,
  TYPEOF,
  VAR,
  VOID,
  WHILE,
  WITH;

  /** The node for a binary operator. */
  final Token operator;

  /** How tightly it binds as a binary operator, or 0. */
  final int precedence;

  Kind() {
    this(Token.EMPTY, 0);
  }

  Kind(Token operator, int precedence) {
    this.operator = operator;
    this.precedence = precedence;
  }

  boolean isReservedWord() {
    return compareTo(BREAK) >= 0;
  }

  boolean isWord() {
    return this == IDENTIFIER || isReservedWord();
  }
}
