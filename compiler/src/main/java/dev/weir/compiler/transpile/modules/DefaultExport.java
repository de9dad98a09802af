package dev.weir.compiler.transpile.modules;

import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.noName;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.statement;
import static dev.weir.compiler.syntax.Ast.string;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Program;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.transpile.tools.Context;

/**
 * The parser gives an anonymous default export a variable; without one it keeps the name "default".
 */
public final class DefaultExport {
  private DefaultExport() {}

  /** For output that must keep the variable. A class gets its name as it is lowered. */
  public static void keepName(Context context) {
    for (Node item : children(context.program.root)) {
      Node name = item.isFunction() || item.isVar() ? item.getFirstChild() : null;
      if (name == null
          || !name.isName()
          || !name.getString().equals(Program.DEFAULT_EXPORT)
          || context.loose) {
        continue;
      }
      if (item.isFunction()) {
        statement(context.helper("named", name.cloneNode(), string("default"))).insertAfter(item);
      } else {
        name.addChildToBack(context.keepName(name.removeFirstChild()));
      }
    }
  }

  /** Writes {@code export default} again, if lowering has left its two halves side by side. */
  public static Node restore(Node module) {
    for (Node export : children(module)) {
      Node declaration = export.getPrevious();
      if (!export.isExport() || declaration == null || !export.getFirstChild().hasOneChild()) {
        continue;
      }
      Node local = export.getFirstFirstChild().getFirstChild();
      boolean holdsIt =
          (declaration.isFunction() || (declaration.isVar() && declaration.hasOneChild()))
              && declaration.getFirstChild().isName()
              && Binding.of(declaration.getFirstChild()) == Binding.of(local);
      // A lowered generator refers to itself by that variable.
      if (holdsIt
          && Program.DEFAULT_EXPORT.equals(local.getString())
          && !refersTo(declaration, local)) {
        Node value =
            declaration.isFunction()
                ? declaration.detach()
                : declaration.detach().getFirstFirstChild().detach();
        if (declaration.isFunction()) {
          replace(value.getFirstChild(), noName());
        }
        replace(export.getFirstChild(), value);
      }
    }
    return module;
  }

  private static boolean refersTo(Node declaration, Node local) {
    return declaration.isFunction()
        && Shapes.contains(declaration.getLastChild(), Binding.of(local)::isNamedBy);
  }
}
