package dev.weir.compiler.transpile.blocks;

import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.block;
import static dev.weir.compiler.syntax.Ast.declarator;
import static dev.weir.compiler.syntax.Ast.declare;
import static dev.weir.compiler.syntax.Ast.entry;
import static dev.weir.compiler.syntax.Ast.property;
import static dev.weir.compiler.syntax.Ast.returning;
import static dev.weir.compiler.syntax.Ast.sequence;
import static dev.weir.compiler.syntax.Ast.wrap;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.transpile.tools.Calls;
import dev.weir.compiler.transpile.tools.Context;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Gives closures made in a loop their own turn's variables. It wraps the closure and not the loop's
 * body, so {@code break}, {@code return} and {@code yield} stay as they are.
 *
 * <pre>
 * for (let i = 0; ; i++) f(() => i)        f((c => () => c)(i))
 * for (;;) { let n = 0; f(() => n++) }     var box = {}, n = box.v = 0; f((c => () => c.v++)(box))
 * </pre>
 */
final class LoopCaptures {
  private final Context context;
  private final Node scope;

  /** For each closure, the variables that it captures and its copies of them. */
  private final Map<Node, Map<Binding, Binding>> copies = new LinkedHashMap<>();

  private LoopCaptures(Context context, Node scope) {
    this.context = context;
    this.scope = scope;
  }

  /** Handles the variables of one scope, which is a block or a loop with its head. */
  static void lower(Context context, Node scope, List<LoopVariable> variables) {
    LoopCaptures captures = new LoopCaptures(context, scope);
    for (LoopVariable variable : variables) {
      variable.binding.note = null;
      if (variable.captured) {
        captures.redirect(variable);
      }
    }
    captures.copies.forEach(captures::enclose);
  }

  private void redirect(LoopVariable variable) {
    Binding held = variable.needsBox ? box(variable) : variable.binding;
    for (LoopVariable.Use use : variable.uses) {
      Binding seen =
          use.closure() == null
              ? held
              : copies
                  .computeIfAbsent(use.closure(), key -> new LinkedHashMap<>())
                  .computeIfAbsent(held, key -> Binding.generated());
      for (Node name : use.names(variable.needsBox)) {
        if (variable.needsBox) {
          Calls.replaceVariable(name, property(seen.ref(), "v"));
        } else {
          seen.bind(name);
        }
      }
    }
  }

  private Binding box(LoopVariable variable) {
    Binding box = Binding.generated();
    if (Shapes.isForEach(scope)) {
      scope.getLastChild().addChildToFront(declare(Token.VAR, box, boxed(variable.binding.ref())));
      return box;
    }
    Node item = Objects.requireNonNull(variable.declarator);
    if (!item.isName()) {
      declarator(
              Binding.generated().ref(), assign(property(box.ref(), "v"), variable.binding.ref()))
          .insertAfter(item);
    } else if (item.hasChildren()) {
      item.addChildToBack(
          assign(property(box.ref(), "v"), context.keepName(item.removeFirstChild())));
    }
    Node fresh = declarator(box.ref(), new Node(Token.OBJECTLIT));
    if (scope.isBlock()) {
      scope.addChildToFront(new Node(Token.VAR, fresh));
      return box;
    }
    scope.getFirstChild().addChildToFront(fresh);
    scope.getFirstChild().addChildToBack(declarator(box.ref(), boxed(property(box.ref(), "v"))));
    Node nextTurn = assign(box.ref(), boxed(property(box.ref(), "v")));
    wrap(
        scope.getChildAtIndex(2),
        update -> update.isEmpty() ? nextTurn : sequence(nextTurn, update));
    return box;
  }

  private static Node boxed(Node value) {
    return new Node(Token.OBJECTLIT, entry("v", value));
  }

  private void enclose(Node closure, Map<Binding, Binding> captured) {
    List<Node> arguments = captured.keySet().stream().map(Binding::ref).toList();
    wrap(
        closure,
        value ->
            Calls.runInPlace(
                block(returning(context.keepName(value))),
                List.copyOf(captured.values()),
                arguments));
  }
}
