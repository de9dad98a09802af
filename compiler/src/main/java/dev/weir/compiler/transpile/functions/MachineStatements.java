package dev.weir.compiler.transpile.functions;

import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.call;
import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.empty;
import static dev.weir.compiler.syntax.Ast.node;
import static dev.weir.compiler.syntax.Ast.offset;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.returning;
import static dev.weir.compiler.syntax.Ast.statement;
import static dev.weir.compiler.syntax.Ast.takeChildren;
import static dev.weir.compiler.syntax.Ast.undefined;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.transpile.functions.Machine.Label;
import dev.weir.compiler.transpile.tools.Context;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Turns the statements that hold a {@code yield} into jumps between states. Others stay whole. */
final class MachineStatements {
  private final Context context;
  private final Machine machine;
  private final MachineExpressions expressions;

  /** Where {@code break} and {@code continue} lead, for the statements that were taken apart. */
  private final Map<Node, Label> breaks = new HashMap<>();

  private final Map<Node, Label> continues = new HashMap<>();
  private final Deque<Node> targets = new ArrayDeque<>();
  private final Map<String, Node> labelled = new HashMap<>();

  MachineStatements(Context context, Machine machine) {
    this.context = context;
    this.machine = machine;
    expressions = new MachineExpressions(machine);
  }

  void lowerBody(Node body) {
    redirectExits(body);
    takeChildren(body).forEach(this::lower);
  }

  /** Makes every {@code return}, and every jump that leaves its state, an order to the helper. */
  private void redirectExits(Node node) {
    boolean isTarget = Shapes.isLoop(node) || node.isSwitch();
    if (isTarget) {
      targets.push(node);
    } else if (node.isLabel()) {
      labelled.put(node.getFirstChild().getString(), node);
    }
    for (Node child : children(node)) {
      if (child.isBreak() || child.isContinue()) {
        redirectJump(child);
      } else if (child.isReturn()) {
        if (child.hasChildren() && !machine.suspends(child)) {
          child.addChildToBack(new Node(Token.ARRAYLIT, child.removeFirstChild()));
        }
      } else if (Shapes.holdsStatements(child)) {
        redirectExits(child);
      }
    }
    if (isTarget) {
      targets.pop();
    }
  }

  private void redirectJump(Node jump) {
    Node target =
        jump.hasChildren()
            ? Objects.requireNonNull(labelled.get(jump.getFirstChild().getString()))
            : targets.stream()
                .filter(it -> jump.isBreak() || !it.isSwitch())
                .findFirst()
                .orElseThrow();
    while (jump.isContinue() && target.isLabel()) {
      target = target.getLastChild();
    }
    if (machine.suspends(target)) {
      replace(jump, returning(label(jump.isBreak() ? breaks : continues, target).ref()));
    }
  }

  private static Label label(Map<Node, Label> labels, Node statement) {
    return labels.computeIfAbsent(statement, key -> new Label());
  }

  private void lower(Node statement) {
    if (statement.isBlock()) {
      takeChildren(statement).forEach(this::lower);
    } else if (!machine.suspends(statement)) {
      machine.add(statement);
    } else {
      takeApart(statement, takeChildren(statement));
      Label end = breaks.get(statement);
      if (end != null) {
        machine.place(end);
      }
    }
  }

  private void takeApart(Node statement, List<Node> parts) {
    Node first = parts.getFirst();
    switch (statement.getToken()) {
      case EXPR_RESULT -> expressions.run(first);
      case RETURN -> machine.add(returning(new Node(Token.ARRAYLIT, expressions.split(first))));
      case THROW ->
          machine.add(at(offset(statement), new Node(Token.THROW, expressions.split(first))));
      case LABEL -> lower(parts.getLast());
      case IF -> branch(statement, parts);
      case WHILE -> loop(statement, first, parts.getLast(), empty());
      case FOR -> {
        run(first);
        loop(statement, parts.get(1), parts.getLast(), parts.get(2));
      }
      case DO -> {
        Label start = new Label();
        machine.place(start);
        lower(first);
        machine.place(label(continues, statement));
        machine.jumpIf(expressions.split(parts.getLast()), start);
      }
      case FOR_IN -> forIn(statement, parts);
      case SWITCH -> choice(statement, first, takeChildren(parts.getLast()));
      case TRY -> guarded(parts);
      default ->
          throw new ChunkException(
              Math.max(0, offset(statement)),
              "a generator that stops inside 'with' cannot be lowered; use the object's name instead");
    }
  }

  private void run(Node value) {
    if (!value.isEmpty()) {
      expressions.run(value);
    }
  }

  private void branch(Node statement, List<Node> parts) {
    Node test = expressions.split(parts.removeFirst());
    if (parts.stream().noneMatch(machine::suspends)) {
      parts.addFirst(test);
      machine.add(at(offset(statement), node(Token.IF, parts)));
      return;
    }
    Label otherwise = new Label();
    machine.jumpUnless(test, otherwise);
    lower(parts.getFirst());
    if (parts.size() == 1) {
      machine.place(otherwise);
      return;
    }
    Label end = new Label();
    machine.jump(end);
    machine.place(otherwise);
    lower(parts.getLast());
    machine.place(end);
  }

  private void loop(Node statement, Node test, Node body, Node update) {
    Label start = update.isEmpty() ? label(continues, statement) : new Label();
    machine.place(start);
    if (!test.isEmpty()) {
      machine.jumpUnless(expressions.split(test), label(breaks, statement));
    }
    lower(body);
    if (!update.isEmpty() && continues.containsKey(statement)) {
      machine.place(label(continues, statement));
    }
    run(update);
    machine.jump(start);
  }

  private void forIn(Node statement, List<Node> parts) {
    Node nextKey = machine.store(context.helper("keysOf", expressions.split(parts.get(1))));
    Binding key = machine.variable();
    Label start = label(continues, statement);
    machine.place(start);
    machine.jumpIf(
        new Node(Token.SHEQ, assign(key.ref(), call(nextKey)), undefined()),
        label(breaks, statement));
    expressions.assignTo(parts.getFirst(), key.ref());
    lower(parts.getLast());
    machine.jump(start);
  }

  private void choice(Node statement, Node value, List<Node> clauses) {
    Node chosen = machine.store(expressions.split(value));
    Label fallback = label(breaks, statement);
    List<Label> starts = new ArrayList<>();
    for (Node clause : clauses) {
      starts.add(new Label());
      if (clause.isCase()) {
        machine.jumpIf(
            new Node(Token.SHEQ, chosen.cloneNode(), expressions.split(clause.removeFirstChild())),
            starts.getLast());
      } else {
        fallback = starts.getLast();
      }
    }
    machine.jump(fallback);
    for (int i = 0; i < clauses.size(); i++) {
      machine.place(starts.get(i));
      lower(clauses.get(i).removeFirstChild());
    }
  }

  private void guarded(List<Node> parts) {
    Label start = new Label();
    Label onError = new Label();
    Label cleanUp = new Label();
    Label end = new Label();
    machine.addTry(start, onError, cleanUp, end);
    machine.enter(start);
    lower(parts.getFirst());
    machine.jump(end);
    Node handler = parts.get(1).getFirstChild();
    if (handler != null) {
      machine.place(onError);
      Node error = handler.removeFirstChild();
      if (!error.isEmpty()) {
        Shapes.forEachTarget(error, name -> machine.variables.add(Binding.of(name)));
        machine.add(statement(assign(error, machine.sent.ref())));
      }
      lower(handler.removeFirstChild());
      machine.jump(end);
    }
    if (parts.size() == 3) {
      machine.place(cleanUp);
      lower(parts.getLast());
      machine.add(returning(new Node(Token.NEG, cleanUp.ref())));
    }
    machine.place(end);
  }
}
