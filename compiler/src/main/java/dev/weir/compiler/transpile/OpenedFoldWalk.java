package dev.weir.compiler.transpile;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.transpile.expressions.Operators;
import dev.weir.compiler.transpile.expressions.OptionalChains;
import dev.weir.compiler.transpile.tools.Context;
import dev.weir.compiler.transpile.tools.Walk;

/**
 * Lowers what a fold had splices for, if it is opened when {@link FirstWalk} may have passed it.
 */
final class OpenedFoldWalk extends Walk {
  private final Context context;
  private final Operators operators;

  OpenedFoldWalk(Context context) {
    this.context = context;
    operators = new Operators(context);
  }

  @Override
  protected Node enter(Node node) {
    return Shapes.isOptionalChain(node)
            && OptionalChains.isEnd(node)
            && context.lowers(Syntax.OPTIONAL_CHAINING)
        ? OptionalChains.lower(context, node)
        : node;
  }

  @Override
  protected void leave(Node node) {
    switch (node.getToken()) {
      case COALESCE -> operators.coalesce(node);
      case ASSIGN_AND, ASSIGN_OR, ASSIGN_COALESCE -> operators.logicalAssignment(node);
      case CATCH -> FirstWalk.nameCaughtError(context, node);
      default -> {}
    }
  }
}
