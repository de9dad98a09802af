package dev.weir.compiler.transpile.expressions;

import static dev.weir.compiler.syntax.Ast.call;
import static dev.weir.compiler.syntax.Ast.invoke;
import static dev.weir.compiler.syntax.Ast.property;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.takeChildren;
import static dev.weir.compiler.syntax.Ast.undefined;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.transpile.tools.Context;
import java.util.ArrayList;
import java.util.List;

/**
 * Spread in arrays and arguments.
 *
 * <pre>
 * [a, ...b]         [a].concat(toArray(b))
 * a.b(...c)         a.b.apply(a, toArray(c))
 * new A(...b)       construct(A, toArray(b))
 * </pre>
 */
public final class Spread {
  private Spread() {}

  public static boolean isIn(Node list) {
    for (Node item = list.getFirstChild(); item != null; item = item.getNext()) {
      if (item.isSpread()) {
        return true;
      }
    }
    return false;
  }

  public static void lower(Context context, Node node) {
    // An engine that has super() has spread too.
    if (!context.lowers(Syntax.SPREAD) || !isIn(node) || node.getFirstChild().isSuper()) {
      return;
    }
    if (node.isArrayLit()) {
      replace(node, joined(context, takeChildren(node)));
      return;
    }
    boolean isMethod = node.isCall() && Shapes.isMemberAccess(node.getFirstChild());
    Node receiver = isMethod ? context.temporaries.keepReceiver(node.getFirstChild()) : undefined();
    Node callee = node.removeFirstChild();
    Node arguments = joined(context, takeChildren(node));
    replace(
        node,
        node.isNew()
            ? context.helper("construct", callee, arguments)
            : invoke(callee, "apply", receiver, arguments));
  }

  private static Node joined(Context context, List<Node> items) {
    List<Node> parts = new ArrayList<>();
    Node plain = null;
    for (Node item : items) {
      if (item.isSpread()) {
        parts.add(context.helper("toArray", item.removeFirstChild()));
        plain = null;
      } else {
        if (plain == null) {
          plain = new Node(Token.ARRAYLIT);
          parts.add(plain);
        }
        plain.addChildToBack(item);
      }
    }
    Node first = parts.removeFirst();
    return parts.isEmpty() ? first : call(property(first, "concat"), parts);
  }
}
