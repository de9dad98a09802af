package dev.weir.compiler.transpile.tools;

import static dev.weir.compiler.syntax.Ast.arrow;
import static dev.weir.compiler.syntax.Ast.call;
import static dev.weir.compiler.syntax.Ast.invoke;
import static dev.weir.compiler.syntax.Ast.number;
import static dev.weir.compiler.syntax.Ast.property;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.sequence;
import static dev.weir.compiler.syntax.Ast.wrap;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Shapes;
import java.util.List;

/** Calls whose function or receiver a lowering has changed. */
public final class Calls {
  private Calls() {}

  /** Makes the call, or tagged template, of a callee in the tree run with this receiver. */
  public static void withReceiver(Node callee, Node receiver) {
    Node call = callee.getParent();
    if (call.isTaggedTemplateLit()) {
      wrap(callee, function -> invoke(function, "bind", receiver));
      return;
    }
    Node method = wrap(callee, function -> property(function, "call"));
    receiver.insertAfter(method);
    if (call.isOptChainCall()) {
      method.setToken(Token.OPTCHAIN_GETPROP);
      method.setIsOptionalChainStart(call.isOptionalChainStart());
      call.setIsOptionalChainStart(false);
    }
  }

  /** Puts a property in the place of a variable, without making its object a call's receiver. */
  public static void replaceVariable(Node name, Node access) {
    replace(name, Shapes.isCallee(name) ? sequence(number(0), access) : access);
  }

  /** Runs detached statements where an expression must stand, even if they yield or await. */
  public static Node runInPlace(Node body, List<Binding> parameters, List<Node> arguments) {
    boolean yields = Shapes.runs(body, Token.YIELD);
    boolean awaits = Shapes.runs(body, Token.AWAIT);
    Node arrow = arrow(body, parameters.toArray(Binding[]::new));
    arrow.setIsAsyncFunction(awaits);
    Node call = call(arrow, arguments);
    if (!yields) {
      return awaits ? new Node(Token.AWAIT, call) : call;
    }
    Mark.SYNTHETIC_ARROW.put(arrow).setIsGeneratorFunction(true);
    Node delegation = new Node(Token.YIELD, call);
    delegation.setYieldAll(true);
    return delegation;
  }
}
