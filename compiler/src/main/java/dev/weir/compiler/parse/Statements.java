package dev.weir.compiler.parse;

import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.declarator;
import static dev.weir.compiler.syntax.Ast.empty;
import static dev.weir.compiler.syntax.Ast.offset;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.parse.Parser.Context;
import dev.weir.compiler.syntax.Ast;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Lexical;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Shapes;

/** Statements and declarations. The body of a branch or a loop is always a block. */
final class Statements {
  private final Parser parser;
  private final Lexer lexer;

  Statements(Parser parser, Lexer lexer) {
    this.parser = parser;
    this.lexer = lexer;
  }

  /** Parses directives and statements, and stops at {@code end}. */
  void body(Node body, Kind end) {
    boolean inDirectives = true;
    while (lexer.kind != end) {
      inDirectives &= lexer.kind == Kind.STRING;
      boolean ofModule = end == Kind.END && lexer.module;
      if (ofModule && parser.moduleItems.item(body)) {
        continue;
      }
      Node folded = ofModule ? parser.folds.declarations() : null;
      Node statement = folded == null ? item() : folded;
      inDirectives &= statement.isExprResult() && statement.getFirstChild().isStringLit();
      if (inDirectives
          && Lexical.useStrictEnd(lexer.text, offset(statement.getFirstChild())) >= 0) {
        parser.strict = true;
        body.setUseStrict(true);
      } else if (!statement.isEmpty()) {
        body.addChildToBack(statement);
      }
    }
  }

  /** Stops at the closing brace, so that the next token is read in the outer context. */
  Node functionBody() {
    Node body = at(lexer.start, new Node(Token.BLOCK));
    lexer.expect(Kind.OPEN_BRACE, "{");
    body(body, Kind.CLOSE_BRACE);
    return body;
  }

  Node block() {
    Node block = at(lexer.start, new Node(Token.BLOCK));
    lexer.expect(Kind.OPEN_BRACE, "{");
    while (!lexer.eat(Kind.CLOSE_BRACE)) {
      addItem(block);
    }
    return block;
  }

  private void addItem(Node block) {
    Node statement = item();
    if (!statement.isEmpty()) {
      block.addChildToBack(statement);
    }
  }

  /** A statement or a declaration. */
  Node item() {
    int entered = parser.enter();
    Node item;
    if (lexer.kind == Kind.CLASS) {
      item = parser.members.classDefinition(true);
    } else if (atFunction()) {
      item = functionDeclaration(false);
    } else if (atDeclaration(false)) {
      item = ended(declaration(false));
    } else {
      item = plainStatement();
    }
    return parser.leave(entered, item);
  }

  boolean atFunction() {
    return lexer.kind == Kind.FUNCTION
        || (lexer.is("async") && lexer.peek(1).isOnSameLine(Kind.FUNCTION));
  }

  Node functionDeclaration(boolean mayBeAnonymous) {
    int start = lexer.start;
    Node function = parser.functions.function(start, lexer.eat("async"), true);
    if (!mayBeAnonymous && function.getFirstChild().getString().isEmpty()) {
      throw new ChunkException(start, "a function declaration needs a name");
    }
    return function;
  }

  private boolean atDeclaration(boolean inLoopHead) {
    if (lexer.kind != Kind.IDENTIFIER) {
      return lexer.kind == Kind.VAR || lexer.kind == Kind.CONST;
    }
    if (lexer.is("let")) {
      Kind next = lexer.peek(1).kind();
      return next == Kind.IDENTIFIER || next == Kind.OPEN_BRACKET || next == Kind.OPEN_BRACE;
    }
    if (lexer.is("using")) {
      Lexer.Next next = lexer.peek(1);
      return next.isOnSameLine(Kind.IDENTIFIER)
          && !(inLoopHead && next.word().equals("of") && lexer.peek(2).kind() != Kind.ASSIGN);
    }
    if (parser.context.async && lexer.is("await")) {
      Lexer.Next next = lexer.peek(1);
      return next.word().equals("using")
          && !next.newlineBefore()
          && lexer.peek(2).isOnSameLine(Kind.IDENTIFIER);
    }
    return false;
  }

  private Node declaration(boolean inLoopHead) {
    Node declaration =
        at(
            lexer.start,
            new Node(
                lexer.kind == Kind.VAR ? Token.VAR : lexer.is("let") ? Token.LET : Token.CONST));
    if (lexer.eat("await")) {
      parser.noteAwait();
      Mark.AWAIT_USING.put(declaration);
    }
    if (lexer.is("using")) {
      parser.uses(Syntax.USING);
      Mark.USING.put(declaration);
    }
    if (!declaration.isVar()) {
      parser.uses(Syntax.BLOCK_SCOPING);
    }
    lexer.next();
    do {
      Node target =
          Mark.USING.isOn(declaration) ? parser.primaries.name() : parser.patterns.binding();
      Node value = lexer.eat(Kind.ASSIGN) ? parser.expressions.assignment() : null;
      boolean needsValue = declaration.isConst() || !target.isName();
      if (value == null
          && needsValue
          && !(inLoopHead && (lexer.kind == Kind.IN || lexer.is("of")))) {
        throw lexer.expected("'='");
      }
      declaration.addChildToBack(declarator(target, value));
    } while (lexer.eat(Kind.COMMA));
    return declaration;
  }

  private Node ended(Node statement) {
    lexer.endStatement();
    return statement;
  }

  /** The body of a branch or a loop. */
  private Node nested() {
    int entered = parser.enter();
    Node body = lexer.kind == Kind.FUNCTION && !parser.strict ? item() : plainStatement();
    return parser.leave(
        entered, body.isBlock() ? body : body.isEmpty() ? Ast.block() : Ast.block(body));
  }

  private Node plainStatement() {
    Node folded =
        switch (lexer.kind) {
          case IF, FOR, WHILE, DO, SWITCH, TRY -> parser.folds.statement();
          default -> null;
        };
    if (folded != null) {
      return folded;
    }
    return switch (lexer.kind) {
      case OPEN_BRACE -> block();
      case SEMICOLON -> lexer.take(Token.EMPTY);
      case VAR -> ended(declaration(false));
      case IF -> ifStatement();
      case FOR -> forStatement();
      case WHILE -> with(lexer.take(Token.WHILE), condition(), loopBody());
      case DO -> doStatement();
      case RETURN -> returnStatement();
      case BREAK, CONTINUE -> jump();
      case THROW -> throwStatement();
      case TRY -> tryStatement();
      case SWITCH -> switchStatement();
      case DEBUGGER -> ended(lexer.take(Token.DEBUGGER));
      case WITH -> {
        if (parser.strict) {
          throw lexer.error("strict code, which includes every module, cannot use 'with'");
        }
        lexer.touches.add(lexer.start); // It decides how variables are named.
        yield with(lexer.take(Token.WITH), condition(), nested());
      }
      case FUNCTION, CLASS, CONST ->
          throw lexer.error("a declaration cannot stand here; put it in a block");
      case EXPORT -> throw lexer.error("'export' is allowed only at the top level of a module");
      default -> expressionOrLabel();
    };
  }

  private static Node with(Node parent, Node... children) {
    for (Node child : children) {
      parent.addChildToBack(child);
    }
    return parent;
  }

  private Node condition() {
    lexer.expect(Kind.OPEN_PAREN, "(");
    return parser.expressions.enclosed(Kind.CLOSE_PAREN, ")");
  }

  /** A chain of {@code else if} is read in a loop: generated code has thousands of links. */
  private Node ifStatement() {
    Node first = with(lexer.take(Token.IF), condition(), nested());
    for (Node last = first; lexer.eat(Kind.ELSE); ) {
      if (lexer.kind != Kind.IF) {
        last.addChildToBack(nested());
        break;
      }
      parser.link();
      Node next = with(lexer.take(Token.IF), condition(), nested());
      last.addChildToBack(Ast.block(next));
      last = next;
    }
    return first;
  }

  private Node loopBody() {
    parser.context.loops++;
    Node body = nested();
    parser.context.loops--;
    return body;
  }

  private Node doStatement() {
    Node loop = with(lexer.take(Token.DO), loopBody());
    lexer.expect(Kind.WHILE, "while");
    loop.addChildToBack(condition());
    lexer.eat(Kind.SEMICOLON);
    return loop;
  }

  private Node forStatement() {
    Node loop = lexer.take(Token.FOR);
    boolean awaits = parser.context.async && lexer.eat("await");
    lexer.expect(Kind.OPEN_PAREN, "(");
    Node first = loopStart();
    if (lexer.eat("of")) {
      parser.uses(awaits ? Syntax.ASYNC_GENERATORS : Syntax.FOR_OF);
      if (awaits) {
        parser.noteAwait();
      }
      loop.setToken(awaits ? Token.FOR_AWAIT_OF : Token.FOR_OF);
      with(loop, first, parser.expressions.assignment());
    } else if (awaits) {
      throw lexer.expected("'of'");
    } else if (lexer.eat(Kind.IN)) {
      if (first.isVar() && first.getFirstChild().hasChildren()) {
        lexer.touches.add(loop); // Not every engine takes a value there.
      }
      loop.setToken(Token.FOR_IN);
      with(loop, first, parser.expressions.expression());
    } else {
      lexer.expect(Kind.SEMICOLON, ";");
      with(loop, first, optionalExpression(Kind.SEMICOLON));
      lexer.expect(Kind.SEMICOLON, ";");
      loop.addChildToBack(optionalExpression(Kind.CLOSE_PAREN));
    }
    if (Shapes.isForEach(loop) && Shapes.isDeclaration(first) && !first.hasOneChild()) {
      throw new ChunkException(offset(first), "this loop can declare only one variable");
    }
    lexer.expect(Kind.CLOSE_PAREN, ")");
    return with(loop, loopBody());
  }

  private Node loopStart() {
    if (lexer.kind == Kind.SEMICOLON) {
      return empty();
    }
    boolean outerIn = parser.expressions.allowsIn;
    parser.expressions.allowsIn = false;
    Node first;
    if (atDeclaration(true)) {
      first = declaration(true);
    } else {
      int outer = parser.patterns.beginCover();
      first = parser.expressions.assignmentOrPattern();
      if (lexer.kind == Kind.IN || lexer.is("of")) {
        parser.patterns.toWholeTarget(first);
        parser.patterns.endCoverAsPattern(outer);
      } else {
        parser.patterns.endCoverAsExpression(outer);
        first = parser.expressions.sequenceAfter(first);
      }
    }
    parser.expressions.allowsIn = outerIn;
    return first;
  }

  private Node optionalExpression(Kind end) {
    return lexer.kind == end ? empty() : parser.expressions.expression();
  }

  private Node returnStatement() {
    // CommonJS files may return at their top level.
    if (!parser.context.inFunction && (lexer.module || !parser.context.topLevel)) {
      throw lexer.error("'return' is allowed only in a function");
    }
    Node exit = lexer.take(Token.RETURN);
    return ended(lexer.atStatementEnd() ? exit : with(exit, parser.expressions.expression()));
  }

  private Node throwStatement() {
    Node exit = lexer.take(Token.THROW);
    if (lexer.newlineBefore) {
      throw lexer.error("what is thrown must start on the line of 'throw'");
    }
    return ended(with(exit, parser.expressions.expression()));
  }

  private Node jump() {
    Context context = parser.context;
    Node jump = lexer.take(lexer.kind == Kind.BREAK ? Token.BREAK : Token.CONTINUE);
    boolean hasTarget = context.loops > 0 || (jump.isBreak() && context.switches > 0);
    if (lexer.kind == Kind.IDENTIFIER && !lexer.newlineBefore) {
      hasTarget = (hasTarget || jump.isBreak()) && context.labels.contains(lexer.word.text);
      jump.addChildToBack(lexer.takeWord(Token.LABEL_NAME));
    }
    if (!hasTarget) {
      throw new ChunkException(offset(jump), "there is no loop or label for this jump");
    }
    return ended(jump);
  }

  private Node tryStatement() {
    Node attempt = with(lexer.take(Token.TRY), block(), Ast.block());
    if (lexer.kind != Kind.CATCH && lexer.kind != Kind.FINALLY) {
      throw lexer.expected("'catch' or 'finally'");
    }
    if (lexer.kind == Kind.CATCH) {
      Node handler = lexer.take(Token.CATCH);
      if (lexer.eat(Kind.OPEN_PAREN)) {
        handler.addChildToBack(parser.patterns.binding());
        lexer.expect(Kind.CLOSE_PAREN, ")");
      } else {
        parser.uses(Syntax.OPTIONAL_CATCH_BINDING);
        handler.addChildToBack(empty());
      }
      attempt.getLastChild().addChildToBack(with(handler, block()));
    }
    return lexer.eat(Kind.FINALLY) ? with(attempt, block()) : attempt;
  }

  private Node switchStatement() {
    Node choice = with(lexer.take(Token.SWITCH), condition(), new Node(Token.SWITCH_BODY));
    lexer.expect(Kind.OPEN_BRACE, "{");
    parser.context.switches++;
    boolean hasDefault = false;
    while (!lexer.eat(Kind.CLOSE_BRACE)) {
      Node clause;
      if (lexer.kind == Kind.CASE) {
        clause = with(lexer.take(Token.CASE), parser.expressions.expression());
      } else if (lexer.kind == Kind.DEFAULT && !hasDefault) {
        hasDefault = true;
        clause = lexer.take(Token.DEFAULT_CASE);
      } else {
        throw lexer.expected("'case'");
      }
      lexer.expect(Kind.COLON, ":");
      Node body = Ast.block();
      while (lexer.kind != Kind.CASE
          && lexer.kind != Kind.DEFAULT
          && lexer.kind != Kind.CLOSE_BRACE) {
        addItem(body);
      }
      choice.getLastChild().addChildToBack(with(clause, body));
    }
    parser.context.switches--;
    return choice;
  }

  private Node expressionOrLabel() {
    int start = lexer.start;
    Node value = parser.expressions.expression();
    if (!value.isName() || Mark.PARENTHESISED.isOn(value) || !lexer.eat(Kind.COLON)) {
      return ended(at(start, new Node(Token.EXPR_RESULT, value)));
    }
    if (lexer.kind == Kind.FUNCTION && !parser.strict) {
      return item(); // Nothing can jump to the label of a function.
    }
    value.setToken(Token.LABEL_NAME);
    int entered = parser.enter();
    parser.context.labels.add(value.getString());
    Node body = plainStatement();
    parser.context.labels.removeLast();
    if (body.isFunction()) {
      return parser.leave(entered, body);
    }
    boolean keeps = body.isBlock() || body.isLabel() || Shapes.isLoop(body) || Fold.is(body);
    return parser.leave(
        entered, at(start, new Node(Token.LABEL, value, keeps ? body : Ast.block(body))));
  }
}
