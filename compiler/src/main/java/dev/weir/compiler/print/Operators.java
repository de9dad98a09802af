package dev.weir.compiler.print;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Shapes;
import java.util.Arrays;

/** How operators are written, and how tightly they bind. */
final class Operators {
  static final int SEQUENCE = 0;
  static final int ASSIGNMENT = 1;
  static final int CONDITIONAL = 2;
  static final int COALESCE = 3;
  static final int BIT_OR = 6;
  static final int UNARY = 15;
  static final int POSTFIX = 16;
  static final int MEMBER = 17;

  /** By token. The quick compiler tries the cases of a switch one by one. */
  private static final int[] PRECEDENCES =
      Arrays.stream(Token.values()).mapToInt(Operators::precedence).toArray();

  private Operators() {}

  @SuppressWarnings("EnumOrdinal") // Never stored.
  static int precedence(Node node) {
    Token token = node.getToken();
    if (token == Token.FUNCTION) {
      return node.isArrowFunction() ? ASSIGNMENT : MEMBER;
    }
    if (token == Fold.TOKEN) {
      return Fold.of(node).kind == Fold.Kind.SEQUENCE ? SEQUENCE : ASSIGNMENT;
    }
    return PRECEDENCES[token.ordinal()];
  }

  private static int precedence(Token token) {
    return switch (token) {
      case COMMA -> SEQUENCE;
      case YIELD -> ASSIGNMENT;
      case HOOK -> CONDITIONAL;
      case COALESCE -> COALESCE;
      case OR -> 4;
      case AND -> 5;
      case BITOR -> BIT_OR;
      case BITXOR -> 7;
      case BITAND -> 8;
      case EQ, NE, SHEQ, SHNE -> 9;
      case LT, LE, GT, GE, IN, INSTANCEOF -> 10;
      case LSH, RSH, URSH -> 11;
      case ADD, SUB -> 12;
      case MUL, DIV, MOD -> 13;
      case EXPONENT -> 14;
      case NOT, BITNOT, POS, NEG, TYPEOF, VOID, DELPROP, AWAIT -> UNARY;
      case INC, DEC -> POSTFIX;
      default -> Shapes.isAssignment(token) ? ASSIGNMENT : MEMBER;
    };
  }

  static String symbol(Token token) {
    return switch (token) {
      case COMMA -> ",";
      case ASSIGN, DEFAULT_VALUE -> "=";
      case ASSIGN_ADD -> "+=";
      case ASSIGN_SUB -> "-=";
      case ASSIGN_MUL -> "*=";
      case ASSIGN_DIV -> "/=";
      case ASSIGN_MOD -> "%=";
      case ASSIGN_EXPONENT -> "**=";
      case ASSIGN_BITAND -> "&=";
      case ASSIGN_BITOR -> "|=";
      case ASSIGN_BITXOR -> "^=";
      case ASSIGN_LSH -> "<<=";
      case ASSIGN_RSH -> ">>=";
      case ASSIGN_URSH -> ">>>=";
      case ASSIGN_AND -> "&&=";
      case ASSIGN_OR -> "||=";
      case ASSIGN_COALESCE -> "??=";
      case COALESCE -> "??";
      case OR -> "||";
      case AND -> "&&";
      case BITOR -> "|";
      case BITXOR -> "^";
      case BITAND -> "&";
      case EQ -> "==";
      case NE -> "!=";
      case SHEQ -> "===";
      case SHNE -> "!==";
      case LT -> "<";
      case LE -> "<=";
      case GT -> ">";
      case GE -> ">=";
      case LSH -> "<<";
      case RSH -> ">>";
      case URSH -> ">>>";
      case ADD, POS -> "+";
      case SUB, NEG -> "-";
      case MUL -> "*";
      case DIV -> "/";
      case MOD -> "%";
      case EXPONENT -> "**";
      case NOT -> "!";
      case BITNOT -> "~";
      case INC -> "++";
      case DEC -> "--";
      case IN -> "in";
      case INSTANCEOF -> "instanceof";
      case TYPEOF -> "typeof";
      case VOID -> "void";
      case DELPROP -> "delete";
      case AWAIT -> "await";
      default -> throw new IllegalStateException("cannot print " + token);
    };
  }
}
