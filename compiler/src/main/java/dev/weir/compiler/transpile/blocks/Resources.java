package dev.weir.compiler.transpile.blocks;

import static dev.weir.compiler.syntax.Ast.attempt;
import static dev.weir.compiler.syntax.Ast.block;
import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.declare;
import static dev.weir.compiler.syntax.Ast.empty;
import static dev.weir.compiler.syntax.Ast.invoke;
import static dev.weir.compiler.syntax.Ast.node;
import static dev.weir.compiler.syntax.Ast.number;
import static dev.weir.compiler.syntax.Ast.property;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.statement;
import static dev.weir.compiler.syntax.Ast.takeChildren;
import static dev.weir.compiler.syntax.Ast.wrap;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.transpile.tools.Context;
import dev.weir.compiler.transpile.tools.Hoisting;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code using} and {@code await using}.
 *
 * <pre>
 * { using a = b; c }
 * { var r = resources(); try { const a = r.u(b); c } catch (e) { r.e(e) } finally { r.d() } }
 * </pre>
 */
public final class Resources {
  private Resources() {}

  /** Gives a {@code using} in the head of a loop, labelled or not, a block of its own. */
  public static Node moveOutOfHead(Node statement) {
    Node loop = statement;
    while (loop.isLabel()) {
      loop = loop.getLastChild();
    }
    if (!Shapes.isLoop(loop) || !Mark.USING.isOn(loop.getFirstChild())) {
      return statement;
    }
    if (Shapes.isForEach(loop)) {
      Loops.moveTargetIntoBody(loop);
      return statement;
    }
    Node first = loop.getFirstChild();
    replace(first, empty());
    return wrap(statement, whole -> block(first, whole));
  }

  public static void lower(Context context, Node block) {
    List<Node> declarations = new ArrayList<>(0);
    for (Node child = block.getFirstChild(); child != null; child = child.getNext()) {
      if (Mark.USING.isOn(child)) {
        declarations.add(child);
      }
    }
    if (declarations.isEmpty()) {
      return;
    }
    Binding resources = Binding.generated();
    boolean awaits = false;
    for (Node declaration : declarations) {
      boolean async = Mark.AWAIT_USING.isOn(declaration);
      awaits |= async;
      for (Node name : children(declaration)) {
        Node value = context.keepName(name.removeFirstChild());
        name.addChildToBack(
            async
                ? invoke(resources.ref(), "u", value, number(1))
                : invoke(resources.ref(), "u", value));
      }
      replace(declaration, node(Token.CONST, takeChildren(declaration)));
    }
    Node guarded = block.isScript() ? Hoisting.takeModuleStatements(block) : takeStatements(block);
    Binding error = Binding.generated();
    Node cleanUp = block(Loops.step(resources, "d"));
    if (awaits) {
      cleanUp.addChildToFront(awaitEach(resources));
    }
    block.addChildToBack(declare(Token.VAR, resources, context.helper("resources")));
    block.addChildToBack(
        attempt(guarded, error, block(Loops.step(resources, "e", error.ref())), cleanUp));
  }

  /** Functions move along, to see the block's constants, but stay hoisted. */
  private static Node takeStatements(Node block) {
    Node guarded = block();
    boolean isBody = Shapes.isBody(block);
    for (Node statement : children(block)) {
      if (isBody && statement.isFunction()) {
        guarded.addChildToFront(BlockFunctions.toVariable(statement.detach(), Token.VAR));
      } else if (!Mark.PROLOGUE.isOn(statement)) {
        guarded.addChildToBack(statement.detach());
      }
    }
    return guarded;
  }

  private static Node awaitEach(Binding resources) {
    Binding error = Binding.generated();
    Node wait = block(statement(new Node(Token.AWAIT, property(resources.ref(), "v"))));
    Node guarded = attempt(wait, error, block(Loops.step(resources, "e", error.ref())), null);
    return new Node(Token.WHILE, invoke(resources.ref(), "n"), block(guarded));
  }
}
