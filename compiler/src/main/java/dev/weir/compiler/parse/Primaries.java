package dev.weir.compiler.parse;

import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.offset;
import static dev.weir.compiler.syntax.Ast.string;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Spellings;
import java.math.BigInteger;
import java.util.Objects;

/** Names, literals, parentheses and the other expressions that need no operator. */
final class Primaries {
  private final Parser parser;
  private final Lexer lexer;

  Primaries(Parser parser, Lexer lexer) {
    this.parser = parser;
    this.lexer = lexer;
  }

  Node primary() {
    return switch (lexer.kind) {
      case IDENTIFIER -> lexer.is("async") ? afterAsync() : nameOrArrow();
      case THIS -> lexer.take(Token.THIS);
      case NULL -> lexer.take(Token.NULL);
      case TRUE -> lexer.take(Token.TRUE);
      case FALSE -> lexer.take(Token.FALSE);
      case NUMBER -> number();
      case BIGINT -> literal(Node.newBigInt(new BigInteger(value())));
      case STRING -> stringLiteral();
      case BACKTICK -> template(false);
      case OPEN_PAREN -> parenthesesOrArrow();
      case OPEN_BRACKET -> array();
      case OPEN_BRACE -> parser.members.objectLiteral();
      case FUNCTION -> parser.functions.function(lexer.start, false, false);
      case CLASS -> parser.members.classDefinition(false);
      case NEW -> newExpression();
      case SUPER -> superKeyword();
      case IMPORT -> importExpression();
      default -> regex();
    };
  }

  Node name() {
    if (lexer.kind != Kind.IDENTIFIER) {
      throw lexer.expected("a name");
    }
    requireUnreserved(lexer.word, lexer.start);
    return lexer.takeWord(Token.NAME);
  }

  void requireUnreserved(Word word, int offset) {
    String text = word.text;
    if (!word.mayBeReserved) {
      return;
    }
    if (word.kind != Kind.IDENTIFIER
        || (parser.strict && Word.RESERVED_IN_STRICT_CODE.contains(text))
        || (parser.context.generator && text.equals("yield"))
        || ((lexer.module || parser.context.async) && text.equals("await"))) {
      throw new ChunkException(offset, "'" + text + "' is a reserved word here");
    }
  }

  Node stringLiteral() {
    if (lexer.kind != Kind.STRING) {
      throw lexer.expected("a string");
    }
    return literal(string(value()));
  }

  private String value() {
    return Objects.requireNonNull(lexer.value);
  }

  /** Its length lets the printer copy the author's spelling. */
  private Node number() {
    Node number = Node.newNumber(lexer.number);
    int length = lexer.position - lexer.start;
    Mark.note(number, length <= Mark.MOST_NOTED ? length : 0);
    return literal(number);
  }

  private Node literal(Node node) {
    if (lexer.legacyOctal && parser.strict) {
      throw lexer.error("strict code cannot have octal numbers or escapes");
    }
    at(lexer.start, node);
    lexer.next();
    return node;
  }

  private Node regex() {
    if (lexer.text.charAt(lexer.start) != '/') {
      throw lexer.expected("an expression");
    }
    Node regex = lexer.readRegex(lexer.start);
    lexer.next();
    return regex;
  }

  Node template(boolean tagged) {
    int open = lexer.start;
    Node template = null;
    while (true) {
      int start = lexer.position;
      lexer.readTemplatePart();
      if (lexer.value == null && !tagged) {
        throw new ChunkException(start, "invalid escape sequence in a template");
      }
      boolean last = lexer.text.charAt(lexer.position) == '`';
      if (template == null && last && !tagged) {
        lexer.usesPlainTemplate(open, lexer.position++);
        return literal(string(value()));
      } else if (template == null) {
        lexer.uses(Syntax.TEMPLATE_LITERALS, open);
        template = at(open, new Node(Token.TEMPLATELIT));
      }
      String raw = lexer.text.subSequence(start, lexer.position);
      raw = raw.replace("\r\n", "\n").replace('\r', '\n');
      template.addChildToBack(at(start, Spellings.templatePart(lexer.value, raw)));
      lexer.position += last ? 1 : 2;
      lexer.next();
      if (last) {
        return template;
      }
      boolean outer = parser.expressions.allowsIn;
      parser.expressions.allowsIn = true;
      template.addChildToBack(new Node(Token.TEMPLATELIT_SUB, parser.expressions.expression()));
      parser.expressions.allowsIn = outer;
      if (lexer.kind != Kind.CLOSE_BRACE) {
        throw lexer.expected("'}'");
      }
    }
  }

  private Node nameOrArrow() {
    Node name = name();
    return atArrow()
        ? parser.functions.arrow(offset(name), new Node(Token.PARAM_LIST, name), false)
        : name;
  }

  private boolean atArrow() {
    return lexer.kind == Kind.ARROW && !lexer.newlineBefore;
  }

  private Node afterAsync() {
    int start = lexer.start;
    Lexer.Next next = lexer.peek(1);
    if (next.isOnSameLine(Kind.FUNCTION)) {
      lexer.next();
      return parser.functions.function(start, true, false);
    }
    if (next.isOnSameLine(Kind.IDENTIFIER) && lexer.peek(2).isOnSameLine(Kind.ARROW)) {
      lexer.next();
      return parser.functions.arrow(start, new Node(Token.PARAM_LIST, name()), true);
    }
    if (!next.isOnSameLine(Kind.OPEN_PAREN) || parser.functions.followsNew(start)) {
      return nameOrArrow();
    }
    Node callee = name();
    int outer = parser.patterns.beginCover();
    Node items = list(Token.PARAM_LIST, Kind.CLOSE_PAREN, ")");
    if (atArrow()) {
      return arrow(start, items, true, outer);
    }
    parser.patterns.endCoverAsExpression(outer);
    items.setToken(Token.CALL);
    items.addChildToFront(callee);
    return items;
  }

  private Node parenthesesOrArrow() {
    int outer = parser.patterns.beginCover();
    Node items = list(Token.PARAM_LIST, Kind.CLOSE_PAREN, ")");
    if (atArrow()) {
      return arrow(offset(items), items, false, outer);
    }
    parser.patterns.endCoverAsExpression(outer);
    if (!items.hasChildren() || items.hasTrailingComma()) {
      throw lexer.expected("'=>'");
    }
    Node value = null;
    for (Node item = items.removeFirstChild(); item != null; item = items.removeFirstChild()) {
      if (item.isSpread()) {
        throw lexer.expected("'=>'");
      }
      parser.link();
      value = value == null ? item : new Node(Token.COMMA, value, item);
    }
    return Mark.PARENTHESISED.put(Objects.requireNonNull(value));
  }

  private Node arrow(int start, Node parameters, boolean async, int outerCover) {
    Fold.openAll(parameters);
    parser.patterns.toElements(parameters, true);
    parser.patterns.endCoverAsPattern(outerCover);
    return parser.functions.arrow(start, parameters, async);
  }

  private Node array() {
    return list(Token.ARRAYLIT, Kind.CLOSE_BRACKET, "]");
  }

  /** Parses a bracketed list that may turn out to be a pattern or parameters. */
  private Node list(Token token, Kind close, String spelling) {
    Node list = lexer.take(token);
    boolean outer = parser.expressions.allowsIn;
    parser.expressions.allowsIn = true;
    while (!lexer.eat(close)) {
      if (token == Token.ARRAYLIT && lexer.kind == Kind.COMMA) {
        list.addChildToBack(lexer.take(Token.EMPTY));
        continue;
      }
      if (lexer.kind == Kind.ELLIPSIS) {
        parser.uses(Syntax.SPREAD);
        Node spread = lexer.take(Token.ITER_SPREAD);
        spread.addChildToBack(parser.expressions.assignmentOrPattern());
        list.addChildToBack(spread);
      } else {
        list.addChildToBack(parser.expressions.assignmentOrPattern());
      }
      boolean comma = lexer.kind == Kind.COMMA;
      lexer.endItem(close, spelling);
      if (comma && lexer.kind == close) {
        list.setTrailingComma(true);
      }
    }
    parser.expressions.allowsIn = outer;
    return list;
  }

  private Node newExpression() {
    int entered = parser.enter();
    Node construction = lexer.take(Token.NEW);
    if (lexer.eat(Kind.DOT)) {
      if (!parser.context.allowsNewTarget) {
        throw new ChunkException(
            offset(construction), "'new.target' is allowed only in a function");
      }
      lexer.expect("target");
      lexer.uses(Syntax.NEW_TARGET, offset(construction));
      construction.setToken(Token.NEW_TARGET);
      return parser.leave(entered, construction);
    }
    parser.functions.noteNewBefore(lexer.start);
    construction.addChildToBack(parser.expressions.subscripts(primary(), false));
    if (lexer.kind == Kind.OPEN_PAREN) {
      parser.expressions.arguments(construction);
    }
    return parser.leave(entered, construction);
  }

  private Node superKeyword() {
    Node keyword = lexer.take(Token.SUPER);
    boolean allowed =
        switch (lexer.kind) {
          case OPEN_PAREN -> parser.context.allowsSuperCall;
          case DOT, OPEN_BRACKET -> parser.context.allowsSuperProperty;
          default -> false;
        };
    if (!allowed) {
      throw new ChunkException(offset(keyword), "'super' is not allowed here");
    }
    parser.uses(Syntax.OBJECT_SUPER);
    return keyword;
  }

  private Node importExpression() {
    lexer.touches.add(lexer.start);
    Node keyword = lexer.take(Token.DYNAMIC_IMPORT);
    if (lexer.eat(Kind.DOT)) {
      if (!lexer.module) {
        throw new ChunkException(offset(keyword), "'import.meta' is allowed only in a module");
      }
      lexer.expect("meta");
      lexer.uses(Syntax.IMPORT_META, offset(keyword));
      keyword.setToken(Token.IMPORT_META);
      return keyword;
    }
    parser.uses(Syntax.DYNAMIC_IMPORT);
    parser.expressions.arguments(keyword);
    if (keyword.hasTwoChildren()) {
      lexer.uses(Syntax.IMPORT_ATTRIBUTES, offset(keyword));
    }
    if (!keyword.hasChildren()
        || keyword.getChildCount() > 2
        || keyword.getFirstChild().isSpread()
        || keyword.getLastChild().isSpread()) {
      throw new ChunkException(
          offset(keyword), "'import()' takes a specifier and, at most, options");
    }
    return keyword;
  }
}
