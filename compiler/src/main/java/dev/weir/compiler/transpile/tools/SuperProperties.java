package dev.weir.compiler.transpile.tools;

import static dev.weir.compiler.syntax.Ast.number;
import static dev.weir.compiler.syntax.Ast.property;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.string;
import static dev.weir.compiler.syntax.Ast.thisValue;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Shapes;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * {@code super.key} in code that is no longer a method of its object.
 *
 * <pre>
 * super.a(1)        superGet(home, this, "a").call(this, 1)
 * super.a++         superReference(home, this, "a").v++
 * </pre>
 */
public final class SuperProperties {
  private SuperProperties() {}

  /** Lowers the code's own uses. {@code home} gives the object whose prototype is searched. */
  public static void lower(Context context, Node code, Supplier<Node> home, boolean strict) {
    for (Node use : Shapes.superUses(code)) {
      if (!use.getParent().isCall()) {
        lower(
            context,
            use.getParent(),
            key -> context.helper("superGet", home.get(), thisValue(), key),
            key ->
                strict
                    ? context.helper("superReference", home.get(), thisValue(), key)
                    : context.helper("superReference", home.get(), thisValue(), key, number(1)));
      }
    }
  }

  /** Replaces one access, given how to read a key and how to refer to it. Returns its parent. */
  public static Node lower(
      Context context, Node access, UnaryOperator<Node> read, UnaryOperator<Node> refer) {
    Node key = access.isGetProp() ? string(access.getString()) : access.getLastChild().detach();
    Node parent = access.getParent();
    if (parent.isDelProp()) {
      return replace(parent, context.helper("deleteSuper", thisValue(), key));
    }
    if (Shapes.isTarget(access)) {
      replace(access, property(refer.apply(key), "v"));
    } else if (Shapes.isCallee(replace(access, read.apply(key)))) {
      Calls.withReceiver(parent.getFirstChild(), thisValue());
    }
    return parent;
  }

  public static boolean isUsedIn(Node method) {
    return ownCode(method).stream().anyMatch(code -> !Shapes.superUses(code).isEmpty());
  }

  /** The parts of a function that may use its {@code super}: its parameters and body. */
  public static List<Node> ownCode(Node function) {
    Fold fold = Fold.at(function);
    return fold != null && !fold.usesSuper
        ? List.of()
        : List.of(Fold.open(function).getSecondChild(), function.getLastChild());
  }
}
