package dev.weir.compiler.parse;

import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.conditional;
import static dev.weir.compiler.syntax.Ast.offset;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Shapes;

/** Operators, calls and member accesses. */
final class Expressions {
  private final Parser parser;
  private final Lexer lexer;

  /** False in the first part of a {@code for}, where {@code in} belongs to the loop. */
  boolean allowsIn = true;

  Expressions(Parser parser, Lexer lexer) {
    this.parser = parser;
    this.lexer = lexer;
  }

  Node expression() {
    return sequenceAfter(operandsOfComma());
  }

  private Node operandsOfComma() {
    Node folded = parser.folds.expression(true);
    return folded != null ? folded : assignment();
  }

  Node sequenceAfter(Node first) {
    int entered = parser.enter();
    Node left = first;
    while (lexer.eat(Kind.COMMA)) {
      parser.link();
      left = new Node(Token.COMMA, left, operandsOfComma());
    }
    return parser.leave(entered, left);
  }

  /** Parses inside brackets, where {@code in} is an operator again. */
  Node enclosed(Kind close, String spelling) {
    boolean outer = allowsIn;
    allowsIn = true;
    Node value = expression();
    allowsIn = outer;
    lexer.expect(close, spelling);
    return value;
  }

  Node assignment() {
    int outer = parser.patterns.beginCover();
    Node value = assignmentOrPattern();
    parser.patterns.endCoverAsExpression(outer);
    return value;
  }

  /** Parses what may later turn out to be part of a pattern. */
  Node assignmentOrPattern() {
    // The commonest case need not pass every level of precedence.
    if (lexer.isLastOfExpression()
        && (lexer.kind == Kind.NUMBER
            || lexer.kind == Kind.STRING
            || (lexer.kind == Kind.IDENTIFIER && !lexer.word.mayBeKeyword))) {
      return parser.primaries.primary();
    }
    Node folded = parser.folds.expression(false);
    if (folded != null) {
      return folded;
    }
    int entered = parser.enter();
    if (parser.context.generator && lexer.is("yield")) {
      return parser.leave(entered, yieldExpression());
    }
    int outer = parser.patterns.beginCover();
    int start = lexer.start;
    Node left = conditionalExpression();
    if (lexer.kind == Kind.ASSIGN) {
      parser.patterns.toWholeTarget(left);
      parser.patterns.endCoverAsPattern(outer);
      lexer.next();
      left = at(start, assign(left, assignment()));
    } else if (lexer.kind == Kind.COMPOUND_ASSIGN) {
      Token operator = lexer.assignment;
      switch (operator) {
        case ASSIGN_AND, ASSIGN_OR, ASSIGN_COALESCE -> {
          parser.uses(Syntax.LOGICAL_ASSIGNMENT);
          parser.patterns.requireSimpleTarget(left);
        }
        case ASSIGN_EXPONENT -> parser.uses(Syntax.EXPONENTIATION);
        default -> {}
      }
      parser.patterns.requireTargetOrCall(left);
      parser.patterns.endCoverAsExpression(outer);
      lexer.next();
      left = at(start, new Node(operator, left, assignment()));
    } else {
      parser.patterns.endCoverUndecided(outer);
    }
    return parser.leave(entered, left);
  }

  private Node yieldExpression() {
    Node yield = lexer.take(Token.YIELD);
    boolean hasOperand =
        switch (lexer.kind) {
          case CLOSE_PAREN, CLOSE_BRACKET, COMMA, COLON, IN -> false;
          default -> !lexer.atStatementEnd();
        };
    if (hasOperand) {
      yield.setYieldAll(lexer.eat(Kind.STAR));
      yield.addChildToBack(assignment());
    }
    return yield;
  }

  private Node conditionalExpression() {
    Node test = binary(0);
    if (lexer.kind != Kind.QUESTION || isBareArrow(test)) {
      return test;
    }
    lexer.next();
    boolean outer = allowsIn;
    allowsIn = true;
    Node then = assignment();
    allowsIn = outer;
    lexer.expect(Kind.COLON, ":");
    return conditional(test, then, assignment());
  }

  /** Nothing can follow an arrow function; on a new line it starts the next statement. */
  private static boolean isBareArrow(Node node) {
    return node.isFunction() && node.isArrowFunction() && !Mark.PARENTHESISED.isOn(node);
  }

  private Node binary(int above) {
    Node left = lexer.kind == Kind.PRIVATE_NAME ? privateInOperand() : unary();
    for (Kind kind = lexer.kind; kind.precedence > above; kind = lexer.kind) {
      if ((kind == Kind.IN && !allowsIn) || isBareArrow(left)) {
        break;
      }
      int start = lexer.start;
      parser.link();
      lexer.next();
      Node right = binary(kind == Kind.POWER ? kind.precedence - 1 : kind.precedence);
      if (kind == Kind.POWER) {
        lexer.uses(Syntax.EXPONENTIATION, start);
        require(!isBareUnary(left), start, "put the operand before '**' in parentheses");
      } else if (kind == Kind.COALESCE) {
        lexer.uses(Syntax.NULLISH_COALESCING, start);
        require(
            !isBareLogical(left) && !isBareLogical(right),
            start,
            "'??' cannot be mixed with '&&' or '||' without parentheses");
      }
      left = new Node(kind.operator, left, right);
    }
    return left;
  }

  private static void require(boolean holds, int offset, String message) {
    if (!holds) {
      throw new ChunkException(offset, message);
    }
  }

  private static boolean isBareLogical(Node node) {
    return (node.isAnd() || node.isOr()) && !Mark.PARENTHESISED.isOn(node);
  }

  private static boolean isBareUnary(Node node) {
    return switch (node.getToken()) {
      case NOT, BITNOT, POS, NEG, TYPEOF, VOID, DELPROP, AWAIT -> !Mark.PARENTHESISED.isOn(node);
      default -> false;
    };
  }

  private Node privateInOperand() {
    parser.uses(Syntax.PRIVATE_IN);
    Node name = lexer.takeWord(Token.NAME);
    if (lexer.kind != Kind.IN) {
      throw lexer.expected("'in'");
    }
    return name;
  }

  private Node unary() {
    Token prefix =
        switch (lexer.kind) {
          case NOT -> Token.NOT;
          case TILDE -> Token.BITNOT;
          case PLUS -> Token.POS;
          case MINUS -> Token.NEG;
          case TYPEOF -> Token.TYPEOF;
          case VOID -> Token.VOID;
          case DELETE -> Token.DELPROP;
          case INCREMENT -> Token.INC;
          case DECREMENT -> Token.DEC;
          case IDENTIFIER -> parser.context.async && lexer.is("await") ? Token.AWAIT : null;
          default -> null;
        };
    if (prefix == null) {
      return postfix(subscripts(parser.primaries.primary(), true));
    }
    int entered = parser.enter();
    Node operation = lexer.take(prefix);
    Node operand = unary();
    if (prefix == Token.AWAIT) {
      parser.noteAwait();
    } else if (prefix == Token.INC || prefix == Token.DEC) {
      parser.patterns.requireTargetOrCall(operand);
    } else if (prefix == Token.DELPROP) {
      boolean allowed = operand.isName() ? !parser.strict : !Shapes.isPrivate(operand);
      require(allowed, offset(operation), "only a public property can be deleted");
    }
    operation.addChildToBack(operand);
    return parser.leave(entered, operation);
  }

  private Node postfix(Node operand) {
    if ((lexer.kind != Kind.INCREMENT && lexer.kind != Kind.DECREMENT) || lexer.newlineBefore) {
      return operand;
    }
    parser.patterns.requireTargetOrCall(operand);
    Node update = new Node(lexer.kind == Kind.INCREMENT ? Token.INC : Token.DEC, operand);
    update.putBooleanProp(Node.INCRDECR_PROP, true);
    lexer.next();
    return update;
  }

  /** Parses the accesses, calls and templates that follow an expression. */
  Node subscripts(Node base, boolean allowsCalls) {
    Node left = base;
    boolean inChain = false;
    while (!isBareArrow(left)) {
      boolean optional = lexer.kind == Kind.OPTIONAL;
      if (optional) {
        require(allowsCalls, lexer.start, "an optional chain cannot follow 'new'");
        parser.uses(Syntax.OPTIONAL_CHAINING);
        inChain = true;
        lexer.next();
      }
      Node link;
      if (lexer.kind == Kind.OPEN_PAREN && allowsCalls) {
        link = at(lexer.start, new Node(inChain ? Token.OPTCHAIN_CALL : Token.CALL));
        arguments(link);
      } else if (lexer.kind == Kind.OPEN_BRACKET) {
        link = lexer.take(inChain ? Token.OPTCHAIN_GETELEM : Token.GETELEM);
        link.addChildToBack(enclosed(Kind.CLOSE_BRACKET, "]"));
      } else if (lexer.kind == Kind.BACKTICK) {
        require(!inChain, lexer.start, "a template cannot follow an optional chain");
        link = at(lexer.start, new Node(Token.TAGGED_TEMPLATELIT, parser.primaries.template(true)));
      } else if (optional || lexer.eat(Kind.DOT)) {
        if (!lexer.kind.isWord() && lexer.kind != Kind.PRIVATE_NAME) {
          throw lexer.expected("a property name");
        }
        link = lexer.takeWord(inChain ? Token.OPTCHAIN_GETPROP : Token.GETPROP);
      } else {
        break;
      }
      if (optional) {
        link.setIsOptionalChainStart(true);
      }
      parser.link();
      link.addChildToFront(left);
      left = link;
    }
    return left;
  }

  void arguments(Node call) {
    boolean outer = allowsIn;
    allowsIn = true;
    lexer.expect(Kind.OPEN_PAREN, "(");
    while (!lexer.eat(Kind.CLOSE_PAREN)) {
      if (lexer.kind == Kind.ELLIPSIS) {
        parser.uses(Syntax.SPREAD);
        Node spread = lexer.take(Token.ITER_SPREAD);
        spread.addChildToBack(assignment());
        call.addChildToBack(spread);
      } else {
        call.addChildToBack(assignment());
      }
      lexer.endItem(Kind.CLOSE_PAREN, ")");
    }
    allowsIn = outer;
  }
}
