package dev.weir.compiler.parse;

import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.noName;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.parse.Parser.Context;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.FunctionText;
import dev.weir.compiler.syntax.Mark;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Functions, arrows and methods. */
final class Functions {
  private final Parser parser;
  private final Lexer lexer;
  private int newOperand = -1;

  Functions(Parser parser, Lexer lexer) {
    this.parser = parser;
    this.lexer = lexer;
  }

  /** In {@code new async()} the parentheses belong to {@code new}. */
  void noteNewBefore(int offset) {
    newOperand = offset;
  }

  boolean followsNew(int offset) {
    return newOperand == offset;
  }

  /** Parses from the word {@code function} on. */
  Node function(int start, boolean async, boolean declaration) {
    lexer.next();
    Context context = context(async, lexer.eat(Kind.STAR));
    Context outer = parser.context;
    parser.context = declaration ? outer : context;
    Node name = lexer.kind == Kind.OPEN_PAREN ? noName() : parser.primaries.name();
    parser.context = outer;
    return finish(start, name, context, null);
  }

  /** Parses a method from its parameters on. */
  Node method(boolean async, boolean generator, boolean derivedConstructor) {
    Context context = context(async, generator);
    context.allowsSuperProperty = true;
    context.allowsSuperCall = derivedConstructor;
    Node method = finish(lexer.start, noName(), context, null);
    return derivedConstructor ? Mark.DERIVED_CONSTRUCTOR.put(method) : method;
  }

  /** Parses from {@code =>} on. */
  Node arrow(int start, Node parameters, boolean async) {
    parser.uses(Syntax.ARROW_FUNCTIONS);
    lexer.next();
    Context context = context(async, false);
    context.allowsNewTarget = parser.context.allowsNewTarget;
    context.allowsSuperProperty = parser.context.allowsSuperProperty;
    context.allowsSuperCall = parser.context.allowsSuperCall;
    Node arrow = finish(start, noName(), context, parameters);
    arrow.setIsArrowFunction(true);
    return arrow;
  }

  /** Parses a field's value or a static block, which run like methods. */
  Node initialiser(Supplier<Node> code) {
    Context outer = parser.context;
    parser.context = new Context();
    parser.context.allowsNewTarget = true;
    parser.context.allowsSuperProperty = true;
    Node result = code.get();
    parser.context = outer;
    return result;
  }

  private static Context context(boolean async, boolean generator) {
    Context context = new Context();
    context.inFunction = true;
    context.allowsNewTarget = true;
    context.async = async;
    context.generator = generator;
    return context;
  }

  private Node finish(int start, Node name, Context context, @Nullable Node arrowParameters) {
    if (context.async) {
      parser.uses(context.generator ? Syntax.ASYNC_GENERATORS : Syntax.ASYNC_FUNCTIONS);
    } else if (context.generator) {
      parser.uses(Syntax.GENERATORS);
    }
    int textStart = arrowParameters == null ? lexer.start : start;
    Node folded = arrowParameters == null ? parser.folds.function(context) : null;
    Node function = at(start, new Node(Token.FUNCTION, name));
    if (folded == null) {
      addCode(function, context, arrowParameters);
    } else {
      function.addChildToBack(new Node(Token.PARAM_LIST));
      function.addChildToBack(folded);
    }
    FunctionText.note(function, textStart, lexer.previousEnd);
    if (context.async) {
      function.setIsAsyncFunction(true);
    }
    if (context.generator) {
      function.setIsGeneratorFunction(true);
    }
    return function;
  }

  static Node foldedArrow(Fold fold, boolean async) {
    Node arrow =
        at(fold.start, new Node(Token.FUNCTION, noName(), new Node(Token.PARAM_LIST), fold.node));
    FunctionText.note(arrow, fold.start, fold.end);
    arrow.setIsArrowFunction(true);
    if (async) {
      arrow.setIsAsyncFunction(true);
    }
    return arrow;
  }

  private void addCode(Node function, Context context, @Nullable Node arrowParameters) {
    Context outer = parser.context;
    boolean outerStrict = parser.strict;
    boolean outerIn = parser.expressions.allowsIn;
    parser.context = context;
    boolean concise = arrowParameters != null && lexer.kind != Kind.OPEN_BRACE;
    parser.expressions.allowsIn = outerIn || !concise;
    Node parameters = arrowParameters == null ? parameters() : arrowParameters;
    for (Node item = parameters.getFirstChild(); item != null; item = item.getNext()) {
      if (!item.isName()) {
        parser.uses(Syntax.PARAMETERS);
      }
    }
    Node body = concise ? parser.expressions.assignment() : parser.statements.functionBody();
    parser.context = outer;
    parser.strict = outerStrict;
    parser.expressions.allowsIn = outerIn;
    if (!concise) {
      lexer.next();
    }
    function.addChildToBack(parameters);
    function.addChildToBack(body);
  }

  private Node parameters() {
    Node list = new Node(Token.PARAM_LIST);
    lexer.expect(Kind.OPEN_PAREN, "(");
    while (!lexer.eat(Kind.CLOSE_PAREN)) {
      if (lexer.eat(Kind.ELLIPSIS)) {
        list.addChildToBack(new Node(Token.ITER_REST, parser.patterns.binding()));
        lexer.expect(Kind.CLOSE_PAREN, ")");
        break;
      }
      Node target = parser.patterns.binding();
      list.addChildToBack(
          lexer.eat(Kind.ASSIGN)
              ? new Node(Token.DEFAULT_VALUE, target, parser.expressions.assignment())
              : target);
      lexer.endItem(Kind.CLOSE_PAREN, ")");
    }
    return list;
  }
}
