package dev.weir.compiler.syntax;

import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.block;
import static dev.weir.compiler.syntax.Ast.empty;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.sequence;
import static dev.weir.compiler.syntax.Ast.statement;
import static dev.weir.compiler.syntax.Ast.takeChildren;
import static dev.weir.compiler.syntax.Ast.wrap;

import com.google.javascript.rhino.Node;
import java.util.ArrayList;
import java.util.List;

/** Edits to declarations, which both resolving and lowering make. */
public final class Declarations {
  private Declarations() {}

  /** Leaves only what a {@code var} assigns. */
  public static void toAssignments(Node declaration) {
    Node parent = declaration.getParent();
    if (Shapes.isForEach(parent)) {
      Node item = declaration.removeFirstChild();
      Node target = item.isName() ? item : item.removeFirstChild();
      if (target.isName() && target.hasChildren()) {
        Node early = statement(assign(target.cloneNode(), target.removeFirstChild()));
        wrap(Shapes.withLabels(parent), loop -> block(early, loop));
      }
      replace(declaration, target);
      return;
    }
    List<Node> assignments = new ArrayList<>();
    for (Node item : takeChildren(declaration)) {
      if (item.hasChildren()) {
        Node value = item.getLastChild().detach();
        assignments.add(assign(item.isName() ? item : item.removeFirstChild(), value));
      }
    }
    if (parent.isVanillaFor()) {
      replace(declaration, assignments.isEmpty() ? empty() : sequence(assignments));
    } else {
      assignments.forEach(assignment -> statement(assignment).insertBefore(declaration));
      declaration.detach();
    }
  }

  /** Makes the uses of one variable in some code uses of another. */
  public static void rebind(Node node, Binding from, Binding to) {
    if (from.isNamedBy(node)) {
      to.bind(node);
    }
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      rebind(child, from, to);
    }
  }
}
