package dev.weir.compiler.transpile.blocks;

import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.declarator;
import static dev.weir.compiler.syntax.Ast.number;
import static dev.weir.compiler.syntax.Ast.property;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.sequence;
import static dev.weir.compiler.syntax.Ast.statement;
import static dev.weir.compiler.syntax.Ast.string;
import static dev.weir.compiler.syntax.Ast.wrap;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.transpile.tools.Context;
import dev.weir.compiler.transpile.tools.Walk;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps the errors that {@code let} and {@code const} give once they are plain variables.
 *
 * <pre>
 * const a = 1; a = 2       constant("a", a).v = 2
 * b; let b                 dead("b").v
 * f = () => c; let c       f = () => (ready || dead("c").v, c); let c, _ = ready = 1     with spec
 * </pre>
 */
public final class VariableChecks {
  private final Context context;

  private VariableChecks(Context context) {
    this.context = context;
  }

  public static void lower(Context context) {
    VariableChecks checks = new VariableChecks(context);
    if (context.spec && context.lowers(Syntax.BLOCK_SCOPING)) {
      checks.checkEarlyUses();
    }
    for (Node name : context.program.deadUses) {
      replace(name, checks.dead(Binding.of(name)));
    }
    for (Node call : context.program.assignedCalls) {
      wrap(call, made -> property(context.helper("noTarget", made), "v"));
    }
    for (Node name : context.program.constantWrites) {
      Binding variable = Binding.of(name);
      replace(
          name, property(context.helper("constant", string(variable.name), variable.ref()), "v"));
    }
  }

  private Node dead(Binding variable) {
    return property(context.helper("dead", string(variable.name)), "v");
  }

  private void checkEarlyUses() {
    Map<Binding, List<Node>> uses = new LinkedHashMap<>();
    for (Node name : context.program.earlyUses) {
      uses.computeIfAbsent(Binding.of(name), key -> new ArrayList<>()).add(name);
    }
    List<Runnable> edits = new ArrayList<>();
    new Walk() {
      @Override
      protected void leave(Node node) {
        if ((node.isLet() || node.isConst()) && Shapes.isStatement(node)) {
          for (Node item : children(node)) {
            Shapes.forEachTarget(
                item, name -> edits.add(() -> guard(Binding.of(name), item, uses)));
          }
        } else if (node.isClass() && Shapes.isStatement(node)) {
          edits.add(() -> guard(Binding.of(node), node, uses));
        }
      }
    }.visit(context.program.root);
    edits.forEach(Runnable::run);
  }

  private void guard(Binding variable, Node declaration, Map<Binding, List<Node>> uses) {
    List<Node> names = uses.get(variable);
    if (names == null) {
      return;
    }
    Binding ready = context.temporaries.createCapturable(declaration);
    ready.reassigned = true;
    Node set = assign(ready.ref(), number(1));
    if (declaration.isClass() || Mark.USING.isOn(declaration.getParent())) {
      statement(set).insertAfter(declaration.isClass() ? declaration : declaration.getParent());
    } else {
      declarator(Binding.generated().ref(), set).insertAfter(declaration);
    }
    for (Node name : names) {
      Node use = name;
      while (Shapes.isTarget(name)
          && !Shapes.isAssignment(use)
          && !use.isInc()
          && !use.isDec()
          && !Shapes.isForEach(use)) {
        use = use.getParent();
      }
      Node checked = Shapes.isForEach(use) ? use.getSecondChild() : use;
      wrap(checked, value -> sequence(new Node(Token.OR, ready.ref(), dead(variable)), value));
    }
  }
}
