package dev.weir.compiler.transpile.blocks;

import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.attempt;
import static dev.weir.compiler.syntax.Ast.block;
import static dev.weir.compiler.syntax.Ast.declare;
import static dev.weir.compiler.syntax.Ast.invoke;
import static dev.weir.compiler.syntax.Ast.property;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.statement;
import static dev.weir.compiler.syntax.Ast.when;
import static dev.weir.compiler.syntax.Ast.wrap;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.transpile.tools.Context;

/**
 * For-of and for-await, which close their iterator however they end.
 *
 * <pre>
 * for (let a of b) c
 * var w = iterate(b);
 * try { for (; w.n(); ) { let a = w.v; c } } catch (e) { w.e(e) } finally { w.f() }
 * </pre>
 */
public final class Loops {
  private Loops() {}

  /** Makes a loop assign to a new variable, and its body start with the old target. */
  public static void moveTargetIntoBody(Node loop) {
    Binding item = Binding.generated();
    Node target = loop.getFirstChild();
    replace(target, declare(Token.VAR, item, null));
    loop.getLastChild().addChildToFront(assignment(target, item.ref()));
  }

  private static Node assignment(Node target, Node value) {
    if (Shapes.isDeclaration(target)) {
      target.getFirstChild().addChildToBack(value);
      return target;
    }
    return statement(assign(target, value));
  }

  public static void lowerForOf(Context context, Node loop) {
    Binding walk = Binding.generated();
    Node start =
        declare(Token.VAR, walk, context.helper("iterate", loop.getSecondChild().detach()));
    toPlainLoop(loop, walk, invoke(walk.ref(), "n"));
    wrap(
        Shapes.withLabels(loop),
        whole -> block(start, context.loose ? whole : closing(walk, block(whole))));
  }

  /** Runs the statements, and then finishes the walk. */
  public static Node closing(Binding walk, Node statements) {
    Binding error = Binding.generated();
    return attempt(statements, error, block(step(walk, "e", error.ref())), block(step(walk, "f")));
  }

  public static void lowerForAwait(Context context, Node loop) {
    Binding walk = Binding.generated();
    Binding error = Binding.generated();
    Node start =
        declare(Token.VAR, walk, context.helper("iterateAsync", loop.getSecondChild().detach()));
    toPlainLoop(
        loop, walk, invoke(walk.ref(), "a", new Node(Token.AWAIT, invoke(walk.ref(), "n"))));
    Node close =
        when(
            invoke(walk.ref(), "o"),
            step(walk, "c", new Node(Token.AWAIT, invoke(walk.ref(), "r"))));
    Node cleanUp = block(new Node(Token.TRY, block(close), block(), block(step(walk, "t"))));
    wrap(
        Shapes.withLabels(loop),
        whole ->
            block(
                start, attempt(block(whole), error, block(step(walk, "e", error.ref())), cleanUp)));
  }

  private static void toPlainLoop(Node loop, Binding walk, Node test) {
    Node target = loop.removeFirstChild();
    loop.getLastChild().addChildToFront(assignment(target, property(walk.ref(), "v")));
    loop.setToken(Token.WHILE);
    loop.addChildToFront(test);
  }

  static Node step(Binding walk, String method, Node... arguments) {
    return statement(invoke(walk.ref(), method, arguments));
  }
}
