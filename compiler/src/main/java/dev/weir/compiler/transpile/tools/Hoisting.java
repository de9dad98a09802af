package dev.weir.compiler.transpile.tools;

import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.block;
import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.declare;
import static dev.weir.compiler.syntax.Ast.empty;
import static dev.weir.compiler.syntax.Ast.node;
import static dev.weir.compiler.syntax.Ast.offset;
import static dev.weir.compiler.syntax.Ast.prepend;
import static dev.weir.compiler.syntax.Ast.replace;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Declarations;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Shapes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Separates declaring variables from setting them, for code that moves into another function. */
public final class Hoisting {
  private Hoisting() {}

  /** Turns every {@code var} in the statements into assignments, and collects the variables. */
  public static void takeVars(Node parent, Set<Binding> variables) {
    for (Node child = parent.getFirstChild(); child != null; ) {
      Node next = child.getNext();
      if (child.isVar()) {
        Shapes.forEachTarget(child, name -> variables.add(Binding.of(name)));
        Declarations.toAssignments(child);
      } else if (Shapes.holdsStatements(child)) {
        takeVars(child, variables);
      }
      child = next;
    }
  }

  public static void declareAll(Node body, Collection<Binding> variables) {
    if (!variables.isEmpty()) {
      Node declaration = prepend(body, new Node(Token.VAR));
      for (Binding variable : variables) {
        declaration.addChildToBack(variable.ref());
      }
    }
  }

  /**
   * A {@code var} that repeats a parameter must not hide it once the body is a function of its own.
   */
  public static void shareParameters(Node function, Node movedBody) {
    if (repeatsParameter(movedBody)) {
      Set<Binding> variables = new LinkedHashSet<>();
      takeVars(movedBody, variables);
      declareAll(function.getLastChild(), variables);
    }
  }

  private static boolean repeatsParameter(Node node) {
    if (node.isVar()) {
      List<Node> names = new ArrayList<>();
      Shapes.forEachTarget(node, names::add);
      return names.stream().anyMatch(name -> Binding.of(name).kind == Binding.Kind.PARAMETER);
    }
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      if ((child.isVar() || Shapes.holdsStatements(child)) && repeatsParameter(child)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Takes what a module does out of it. Its imports, exports, functions and the declarations of its
   * variables stay, so they exist before it runs.
   */
  public static Node takeModuleStatements(Node module) {
    Set<Binding> variables = new LinkedHashSet<>();
    Node statements = block();
    for (Node item : children(module)) {
      if (item.isClass()) {
        Node hole = replace(item, empty());
        item = replace(hole, classAsVariable(item));
      } else if (item.isLet() || item.isConst()) {
        item.setToken(Token.VAR);
      }
      if (!item.isImport() && !item.isExport() && !item.isFunction() && !Fold.declares(item)) {
        statements.addChildToBack(item.detach());
      }
    }
    takeVars(statements, variables);
    declareAll(module, variables);

    return statements;
  }

  /** {@code var A = class A {}}, for a detached declaration. */
  public static Node classAsVariable(Node type) {
    Binding variable = Binding.of(type);
    if (Binding.of(type.getFirstChild()) == variable) {
      Binding own = new Binding(Binding.Kind.CONST, variable.name);
      own.namesFunction = true;
      Declarations.rebind(type, variable, own);
      variable.bind(type);
    }
    return at(offset(type), declare(Token.VAR, variable, type));
  }
}
