package dev.weir.compiler.transpile.classes;

import static dev.weir.compiler.syntax.Ast.call;
import static dev.weir.compiler.syntax.Ast.invoke;
import static dev.weir.compiler.syntax.Ast.property;
import static dev.weir.compiler.syntax.Ast.replace;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.transpile.tools.Calls;
import dev.weir.compiler.transpile.tools.Context;
import java.util.Objects;

/**
 * Uses of a {@code #name} whose class was lowered.
 *
 * <pre>
 * a.#b++            b(a).v++
 * a.#b(1)           b(a).v.call(a, 1)
 * #b in a           b.has(a)
 * </pre>
 */
public final class PrivateNames {
  private record Lowered(Binding variable) {}

  private PrivateNames() {}

  static void lowerTo(Binding privateName, Binding variable) {
    privateName.note = new Lowered(variable);
  }

  public static boolean isLowered(Node use) {
    return Shapes.isPrivate(use) && Binding.of(use).note instanceof Lowered;
  }

  private static Node variable(Node use) {
    return ((Lowered) Objects.requireNonNull(Binding.of(use).note)).variable().ref();
  }

  public static void lowerAccess(Context context, Node access) {
    Node receiver = Shapes.isCallee(access) ? context.temporaries.keepReceiver(access) : null;
    Node lowered =
        replace(access, property(call(variable(access), access.removeFirstChild()), "v"));
    if (receiver != null) {
      Calls.withReceiver(lowered, receiver);
    }
  }

  public static void lowerTest(Node test) {
    replace(test, invoke(variable(test.getFirstChild()), "has", test.getLastChild().detach()));
  }
}
