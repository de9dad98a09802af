package dev.weir.compiler.transpile.functions;

import static dev.weir.compiler.syntax.Ast.arrow;
import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.block;
import static dev.weir.compiler.syntax.Ast.node;
import static dev.weir.compiler.syntax.Ast.not;
import static dev.weir.compiler.syntax.Ast.number;
import static dev.weir.compiler.syntax.Ast.returning;
import static dev.weir.compiler.syntax.Ast.statement;
import static dev.weir.compiler.syntax.Ast.when;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.syntax.Binding;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The states of a generator that is being lowered, as they are written down. */
final class Machine {
  /** What the generator was resumed with. */
  final Binding sent = Binding.generated();

  /** The variables that must outlive a suspension. */
  final Set<Binding> variables = new LinkedHashSet<>();

  private final Binding state = Binding.generated();
  private final Node cases = new Node(Token.SWITCH_BODY);
  private final List<Label> tries = new ArrayList<>();
  private final Set<Node> suspending = new HashSet<>();
  private Node current = block();
  private int count;

  /** A place to jump to. States are numbered in the order of the code, as labels are placed. */
  static final class Label {
    private final List<Node> uses = new ArrayList<>();
    private int number = -1;

    Node ref() {
      Node use = number(Math.max(number, 0));
      uses.add(use);
      return use;
    }
  }

  Machine(Node body) {
    findSuspending(body);
    cases.addChildToBack(new Node(Token.CASE, number(0), current));
  }

  private boolean findSuspending(Node node) {
    boolean suspends = node.isYield();
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      suspends |= !child.isFunction() && findSuspending(child);
    }
    if (suspends) {
      suspending.add(node);
    }
    return suspends;
  }

  /** Whether the code held a {@code yield} when lowering began. */
  boolean suspends(Node node) {
    return suspending.contains(node);
  }

  void add(Node statement) {
    if (!hasLeft()) {
      current.addChildToBack(statement);
    }
  }

  private boolean hasLeft() {
    return current.hasChildren()
        && (current.getLastChild().isReturn() || current.getLastChild().isThrow());
  }

  void place(Label label) {
    if (current.hasChildren() || count == 0) {
      current = block();
      cases.addChildToBack(new Node(Token.CASE, number(++count), current));
    }
    label.number = count;
    label.uses.forEach(use -> use.setDouble(count));
  }

  /** The helper must know which {@code try} the code is in, so it cannot just fall into one. */
  void enter(Label label) {
    jump(label);
    place(label);
  }

  void jump(Label label) {
    add(returning(label.ref()));
  }

  void jumpIf(Node test, Label label) {
    add(when(test, returning(label.ref())));
  }

  void jumpUnless(Node test, Label label) {
    jumpIf(test.isNot() ? test.removeFirstChild() : not(test), label);
  }

  /** Outer ones must be added first. A label that is never placed counts as absent. */
  void addTry(Label start, Label onError, Label cleanUp, Label end) {
    tries.addAll(List.of(start, onError, cleanUp, end));
  }

  Binding variable() {
    Binding variable = Binding.generated();
    variables.add(variable);
    return variable;
  }

  Node store(Node value) {
    Binding variable = variable();
    add(statement(assign(variable.ref(), value)));
    return variable.ref();
  }

  Node toFunction() {
    Node body = count == 0 ? current.detach() : block(new Node(Token.SWITCH, state.ref(), cases));
    return arrow(body, state, sent);
  }

  /** The table of {@code try} statements, or null if it has none. */
  @Nullable Node tryTable() {
    return tries.isEmpty() ? null : node(Token.ARRAYLIT, tries.stream().map(Label::ref).toList());
  }
}
