package dev.weir.compiler.transpile.functions;

import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.number;
import static dev.weir.compiler.syntax.Ast.offset;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.returning;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.transpile.tools.Context;
import dev.weir.compiler.transpile.tools.Hoisting;
import dev.weir.compiler.transpile.tools.LaterPass;
import dev.weir.compiler.transpile.tools.Walk;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A generator becomes a state machine, which the helper calls with a state and the value sent.
 *
 * <pre>
 * function* f() { var a = yield 1; return a }
 * function f() {
 *   var a;
 *   return generator((state, sent) => { switch (state) { case 0: return [1, 1]; case 1: a = sent; return [a] } })
 * }
 * </pre>
 *
 * What it returns is an order: {@code n} jumps to a state, {@code [n, value]} yields and resumes
 * there, {@code [n, iterable, 1]} delegates, {@code [value]} or nothing returns, and {@code -n}
 * ends the {@code finally} that began at n. Orders have no effect of their own, so a {@code
 * finally} that was left whole can still replace them. A table gives four states for each {@code
 * try}: its start, its {@code catch} and {@code finally} (or 0), and its end.
 */
public final class Generators extends Walk {
  private final Context context;

  public Generators(Context context) {
    super(LaterPass.GENERATORS);
    this.context = context;
  }

  @Override
  protected void leave(Node node) {
    if (node.isFunction() && context.becomesMachine(node)) {
      lower(node);
    }
  }

  private void lower(Node function) {
    Node body = function.getLastChild();
    Set<Binding> variables = new LinkedHashSet<>();
    Hoisting.takeVars(body, variables);
    boolean wholeBody = Mark.WHOLE_BODY.isOn(function);
    List<Node> staying = new ArrayList<>();
    for (Node statement : children(body)) {
      if (statement.isFunction() || (Mark.PROLOGUE.isOn(statement) && !wholeBody)) {
        staying.add(statement.detach());
      }
    }
    Machine machine = new Machine(body);
    new MachineStatements(context, machine).lowerBody(body);
    variables.addAll(machine.variables);
    Node steps = machine.toFunction();
    Node tries = machine.tryTable();

    Node run = function.getParent();
    if (wholeBody) {
      replace(function, steps);
    } else {
      function.setIsGeneratorFunction(false);
      run = at(offset(function), context.helper("generator", steps));
      body.addChildToBack(returning(run));
      if (Binding.isBound(function.getFirstChild())) {
        run.addChildToBack(Binding.of(function.getFirstChild()).ref());
      }
    }
    if (tries != null || steps.getNext() != null) {
      (tries == null ? number(0) : tries).insertAfter(steps);
    }
    Node exit = run.getParent();
    staying.forEach(statement -> statement.insertBefore(exit));
    Hoisting.declareAll(exit.getParent(), variables);
  }
}
