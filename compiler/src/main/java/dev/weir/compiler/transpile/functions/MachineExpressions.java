package dev.weir.compiler.transpile.functions;

import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.number;
import static dev.weir.compiler.syntax.Ast.offset;
import static dev.weir.compiler.syntax.Ast.returning;
import static dev.weir.compiler.syntax.Ast.statement;
import static dev.weir.compiler.syntax.Ast.takeChildren;
import static dev.weir.compiler.syntax.Ast.thisValue;
import static dev.weir.compiler.syntax.Ast.undefined;
import static dev.weir.compiler.syntax.Ast.wrap;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.transpile.functions.Machine.Label;
import dev.weir.compiler.transpile.tools.Calls;
import dev.weir.compiler.transpile.tools.Temporaries;
import java.util.ArrayList;
import java.util.List;

/**
 * Splits an expression at each {@code yield}, keeping what was evaluated before it in variables.
 */
final class MachineExpressions {
  private final Machine machine;

  MachineExpressions(Machine machine) {
    this.machine = machine;
  }

  /** Writes out a detached expression for its effects. */
  void run(Node value) {
    if (machine.suspends(value) && value.isComma()) {
      takeChildren(value).forEach(this::run);
    } else if (machine.suspends(value) && (value.isAnd() || value.isOr())) {
      Label end = new Label();
      skipIfDecided(value, split(value.removeFirstChild()), end);
      run(value.removeFirstChild());
      machine.place(end);
    } else {
      Node rest = split(value);
      if (!rest.isName() || Binding.of(rest).kind != Binding.Kind.GENERATED) {
        machine.add(statement(rest));
      }
    }
  }

  /** Writes out a detached expression up to its last {@code yield}, and returns the rest of it. */
  Node split(Node value) {
    if (!machine.suspends(value)) {
      return value;
    }
    return switch (value.getToken()) {
      case YIELD -> suspend(value);
      case COMMA -> {
        run(value.removeFirstChild());
        yield split(value.removeFirstChild());
      }
      case AND, OR, COALESCE -> logical(value);
      case HOOK -> choice(value);
      case CALL, TAGGED_TEMPLATELIT -> invocation(value);
      default ->
          Shapes.isAssignment(value) && !value.isAssign()
              ? compoundAssignment(value)
              : operands(value);
    };
  }

  /** Writes out an assignment to a detached target that may itself suspend. */
  void assignTo(Node target, Node value) {
    machine.add(statement(operands(assign(target, value))));
  }

  private Node suspend(Node yield) {
    Label resume = new Label();
    Node order =
        new Node(
            Token.ARRAYLIT,
            resume.ref(),
            yield.hasChildren() ? split(yield.removeFirstChild()) : undefined());
    if (yield.isYieldAll()) {
      order.addChildToBack(number(1));
    }
    machine.add(returning(at(offset(yield), order)));
    machine.place(resume);
    return machine.sent.ref();
  }

  private Node logical(Node value) {
    if (!machine.suspends(value.getLastChild())) {
      splitInPlace(value.getFirstChild());
      return value;
    }
    Label end = new Label();
    Node result = machine.store(split(value.removeFirstChild()));
    skipIfDecided(value, result.cloneNode(), end);
    set(result, value.removeFirstChild());
    machine.place(end);
    return result;
  }

  private void skipIfDecided(Node operator, Node left, Label end) {
    switch (operator.getToken()) {
      case AND -> machine.jumpUnless(left, end);
      case OR -> machine.jumpIf(left, end);
      default -> machine.jumpUnless(new Node(Token.EQ, left, new Node(Token.NULL)), end);
    }
  }

  private Node choice(Node value) {
    if (!machine.suspends(value.getSecondChild()) && !machine.suspends(value.getLastChild())) {
      splitInPlace(value.getFirstChild());
      return value;
    }
    Label otherwise = new Label();
    Label end = new Label();
    Node result = machine.variable().ref();
    machine.jumpUnless(split(value.removeFirstChild()), otherwise);
    set(result, value.removeFirstChild());
    machine.jump(end);
    machine.place(otherwise);
    set(result, value.removeFirstChild());
    machine.place(end);
    return result;
  }

  private void set(Node variable, Node value) {
    machine.add(statement(assign(variable.cloneNode(), split(value))));
  }

  /** A method is looked up before its arguments are evaluated, and keeps its receiver. */
  private Node invocation(Node call) {
    Node callee = call.getFirstChild();
    boolean argumentsSuspend = children(call).stream().skip(1).anyMatch(machine::suspends);
    if (!argumentsSuspend || !Shapes.isMemberAccess(callee)) {
      return operands(call);
    }
    Node receiver =
        callee.getFirstChild().isSuper()
            ? thisValue()
            : keep(splitInPlace(callee.getFirstChild())).cloneTree();
    if (callee.isGetElem()) {
      splitInPlace(callee.getLastChild());
    }
    Node method = keep(callee);
    operands(call);
    Calls.withReceiver(method, receiver);
    return call;
  }

  private Node compoundAssignment(Node assignment) {
    Node target = assignment.getFirstChild();
    if (!machine.suspends(assignment.getLastChild())) {
      return operands(assignment);
    }
    children(target).forEach(part -> keep(splitInPlace(part)));
    Node before = machine.store(target.cloneTree());
    Token operator = Token.valueOf(assignment.getToken().name().substring("ASSIGN_".length()));
    Node change = split(assignment.getLastChild().detach());
    return assign(target.detach(), new Node(operator, before, change));
  }

  private Node operands(Node value) {
    List<Node> operands = new ArrayList<>();
    collectOperands(value, operands);
    int last = operands.size() - 1;
    while (last >= 0 && !machine.suspends(operands.get(last))) {
      last--;
    }
    for (int i = 0; i <= last; i++) {
      Node operand = splitInPlace(operands.get(i));
      if (i < last) {
        keep(operand);
      }
    }
    return value;
  }

  /** The values that an expression evaluates, in order, through the nodes that only hold them. */
  private void collectOperands(Node parent, List<Node> operands) {
    for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
      boolean holds =
          switch (child.getToken()) {
            case STRING_KEY,
                COMPUTED_PROP,
                ITER_SPREAD,
                OBJECT_SPREAD,
                TEMPLATELIT_SUB,
                CLASS_MEMBERS ->
                true;
            case TEMPLATELIT -> parent.isTaggedTemplateLit() && child.getNext() == null;
            case GETPROP, GETELEM ->
                Shapes.isTarget(child)
                    || parent.isDelProp()
                    || (Shapes.isCallee(child) && machine.suspends(child));
            default -> false;
          };
      boolean isValue =
          switch (child.getToken()) {
            case EMPTY,
                TEMPLATELIT_STRING,
                MEMBER_FUNCTION_DEF,
                GETTER_DEF,
                SETTER_DEF,
                ARRAY_PATTERN,
                OBJECT_PATTERN,
                FUNCTION ->
                false;
            case NAME ->
                !Shapes.isTarget(child) && !(parent.isClass() && child == parent.getFirstChild());
            default -> !Shapes.isField(child) && !child.isBlock();
          };
      if (child.isComputedFieldDef()) {
        operands.add(child.getFirstChild());
      } else if (holds) {
        collectOperands(child, operands);
      } else if (isValue) {
        operands.add(child);
      }
    }
  }

  private Node splitInPlace(Node value) {
    return machine.suspends(value) ? wrap(value, this::split) : value;
  }

  /** Evaluates a value in the tree now, for use after the next suspension. */
  private Node keep(Node value) {
    boolean isSent = value.isName() && Binding.of(value) == machine.sent;
    Node parent = value.getParent();
    if (parent.isSpread()) {
      Token list = parent.getToken() == Token.ITER_SPREAD ? Token.ARRAYLIT : Token.OBJECTLIT;
      return wrap(
          value, spread -> machine.store(new Node(list, new Node(parent.getToken(), spread))));
    }
    return !isSent && Temporaries.isStable(value) ? value : wrap(value, machine::store);
  }
}
