package dev.weir.compiler.transpile.expressions;

import static dev.weir.compiler.syntax.Ast.conditional;
import static dev.weir.compiler.syntax.Ast.empty;
import static dev.weir.compiler.syntax.Ast.number;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.sequence;
import static dev.weir.compiler.syntax.Ast.undefined;
import static dev.weir.compiler.syntax.Ast.wrap;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.transpile.tools.Calls;
import dev.weir.compiler.transpile.tools.Context;
import dev.weir.compiler.transpile.tools.Temporaries;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * Lowers a whole chain at once.
 *
 * <pre>
 * a?.b.c?.(d)       a == null || (f = (o = a.b).c) == null ? void 0 : f.call(o, d)
 * </pre>
 */
public final class OptionalChains {
  private OptionalChains() {}

  /** Whether the node is the last link of a chain. */
  public static boolean isEnd(Node node) {
    Node parent = node.getParent();
    return !Shapes.isOptionalChain(parent) || parent.getFirstChild() != node;
  }

  public static boolean hasLink(Node end, Predicate<Node> matches) {
    for (Node link = end; Shapes.isOptionalChain(link); link = link.getFirstChild()) {
      if (matches.test(link)) {
        return true;
      }
    }
    return false;
  }

  /** Returns what stands in the place of the chain, or of the {@code delete} before it. */
  public static Node lower(Context context, Node end) {
    Temporaries temporaries = context.temporaries;
    Deque<Node> links = new ArrayDeque<>();
    for (Node link = end; Shapes.isOptionalChain(link); link = link.getFirstChild()) {
      links.addFirst(link);
    }
    Node stops = null;
    for (Node link : links) {
      boolean optional = link.isOptionalChainStart();
      link.setIsOptionalChainStart(false);
      link.setToken(
          link.isOptChainCall()
              ? Token.CALL
              : link.isOptChainGetProp() ? Token.GETPROP : Token.GETELEM);
      if (optional) {
        Node base = link.getFirstChild();
        Node receiver =
            link.isCall() && Shapes.isMemberAccess(base) ? temporaries.keepReceiver(base) : null;
        Node hole = replace(base, empty());
        Temporaries.Kept kept = temporaries.keepBriefly(base, link);
        Node value =
            replace(
                hole,
                Binding.isGlobal(base, "eval") ? sequence(number(0), kept.again()) : kept.again());
        if (receiver != null) {
          Calls.withReceiver(value, receiver);
        }
        Node test = context.isNullish(kept);
        stops = stops == null ? test : new Node(Token.OR, stops, test);
      }
    }
    Node stopped = Objects.requireNonNull(stops);
    Node parent = end.getParent();
    if (parent.isDelProp()) {
      wrap(end, access -> new Node(Token.DELPROP, access));
      parent.setToken(Token.OR);
      parent.addChildToFront(stopped);
      return parent;
    }
    Node receiver = Shapes.isCallee(end) && !end.isCall() ? temporaries.keepReceiver(end) : null;
    boolean unused = Shapes.isUnused(end);
    Node result =
        wrap(
            end,
            value ->
                unused
                    ? new Node(Token.OR, stopped, value)
                    : conditional(stopped, undefined(), value));
    if (receiver != null) {
      Calls.withReceiver(result, receiver);
    }
    return result;
  }
}
