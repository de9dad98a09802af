package dev.weir.compiler.transpile;

import static dev.weir.compiler.syntax.Ast.declarator;
import static dev.weir.compiler.syntax.Ast.declare;
import static dev.weir.compiler.syntax.Ast.replace;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.transpile.blocks.Loops;
import dev.weir.compiler.transpile.expressions.Destructuring;
import dev.weir.compiler.transpile.functions.AsyncFunctions;
import dev.weir.compiler.transpile.tools.Context;
import dev.weir.compiler.transpile.tools.LaterPass;
import dev.weir.compiler.transpile.tools.Walk;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** Lowers async functions, patterns and for-of, also those that the first walk wrote. */
final class SecondWalk extends Walk {
  /** It has work only where one of these is lowered. */
  private static final Set<Syntax> CAUSES =
      EnumSet.of(
          Syntax.ASYNC_FUNCTIONS,
          Syntax.ASYNC_GENERATORS,
          Syntax.BLOCK_SCOPING,
          Syntax.DESTRUCTURING,
          Syntax.FOR_OF,
          Syntax.GENERATORS,
          Syntax.OBJECT_REST_SPREAD);

  private final Context context;

  SecondWalk(Context context) {
    super(LaterPass.SECOND_WALK);
    this.context = context;
  }

  static boolean isNeeded(Context context) {
    return !Collections.disjoint(context.lowered, CAUSES);
  }

  @Override
  protected Node enter(Node node) {
    switch (node.getToken()) {
      case FUNCTION -> {
        if (context.lowersAsync(node)) {
          AsyncFunctions.lower(context, node);
        }
      }
      case VAR, LET, CONST -> Destructuring.lowerDeclaration(context, node);
      case ASSIGN -> {
        if (Destructuring.isLowered(context, node.getFirstChild())) {
          return Destructuring.lowerAssignment(context, node);
        }
      }
      case FOR_IN, FOR_OF, FOR_AWAIT_OF -> enterLoop(node);
      case CATCH -> enterCatch(node);
      default -> {}
    }
    return node;
  }

  private void enterLoop(Node loop) {
    Node target = loop.getFirstChild();
    if (target.isVar()
        && target.getFirstChild().isName()
        && target.getFirstChild().hasChildren()
        && context.lowers(Syntax.BLOCK_SCOPING)) {
      // Sloppy code may write for (var a = 1 in b), which some parsers of ES5 refuse.
      Node first =
          declare(
              Token.VAR,
              Binding.of(target.getFirstChild()),
              target.getFirstChild().removeFirstChild());
      first.insertBefore(Shapes.withLabels(loop));
      visit(first);
    }
    if (loop.isForOf() && context.lowers(Syntax.FOR_OF, loop)) {
      visit(loop.getSecondChild());
      Loops.lowerForOf(context, loop);
    } else if (Destructuring.isLowered(
        context,
        Shapes.isDeclaration(target) && target.getFirstChild().isDestructuringLhs()
            ? target.getFirstFirstChild()
            : target)) {
      Loops.moveTargetIntoBody(loop);
    }
  }

  private void enterCatch(Node handler) {
    Node target = handler.getFirstChild();
    if (Destructuring.isLowered(context, target)) {
      Binding error = Binding.generated();
      replace(target, error.ref());
      handler.getLastChild().addChildToFront(new Node(Token.LET, declarator(target, error.ref())));
    }
  }
}
