package dev.weir.compiler.syntax;

import static dev.weir.compiler.syntax.Ast.bodyOf;
import static dev.weir.compiler.syntax.Ast.declare;
import static dev.weir.compiler.syntax.Ast.node;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes out what one spelling hides where it stands for two variables, so that every name of the
 * tree has one meaning. The edits wait until all names are resolved.
 *
 * <pre>
 * function f(a, b = () => a) { var a }     function f(a, b = () => a) { var t = a }
 * function f() { var arguments }           function f() { var t = arguments }
 * catch (e) { var e = 1 }                  catch (c) { var e; c = 1 }
 * </pre>
 */
final class Redeclarations {
  private final List<Runnable> edits = new ArrayList<>();

  /** Gives a variable of the function's body its first value. */
  void startAs(Node function, Binding variable, Binding value) {
    variable.reassigned = true;
    edits.add(() -> start(function, variable, value));
  }

  private static void start(Node function, Binding variable, Binding value) {
    variable.reassigned = true;
    bodyOf(function).addChildToFront(declare(Token.VAR, variable, value.ref()));
  }

  /**
   * For a {@code var} that names a caught error, and so declares one variable and sets another.
   *
   * @param declared all that it declares
   */
  void separate(Node declaration, List<Binding> declared) {
    edits.add(
        () -> {
          Node place =
              Shapes.isStatement(declaration)
                  ? declaration
                  : Shapes.withLabels(declaration.getParent());
          node(Token.VAR, declared.stream().map(Binding::ref).toList()).insertBefore(place);
          Declarations.toAssignments(declaration);
        });
  }

  /** Puts a variable in the place of the body's {@code arguments}. */
  void copyArguments(Node function, Binding arguments) {
    if (!arguments.reassigned) {
      arguments.reassigned = true;
      Binding copy = new Binding(Binding.Kind.VAR, "_arguments");
      edits.add(
          () -> {
            Declarations.rebind(function.getLastChild(), arguments, copy);
            start(function, copy, arguments);
          });
    }
  }

  void apply() {
    edits.forEach(Runnable::run);
  }
}
