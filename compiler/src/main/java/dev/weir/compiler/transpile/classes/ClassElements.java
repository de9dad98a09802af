package dev.weir.compiler.transpile.classes;

import static dev.weir.compiler.syntax.Ast.arrow;
import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.block;
import static dev.weir.compiler.syntax.Ast.call;
import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.declare;
import static dev.weir.compiler.syntax.Ast.function;
import static dev.weir.compiler.syntax.Ast.invoke;
import static dev.weir.compiler.syntax.Ast.number;
import static dev.weir.compiler.syntax.Ast.offset;
import static dev.weir.compiler.syntax.Ast.property;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.sequence;
import static dev.weir.compiler.syntax.Ast.statement;
import static dev.weir.compiler.syntax.Ast.string;
import static dev.weir.compiler.syntax.Ast.thisValue;
import static dev.weir.compiler.syntax.Ast.undefined;
import static dev.weir.compiler.syntax.Ast.wrap;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.transpile.functions.Parameters;
import dev.weir.compiler.transpile.tools.Context;
import dev.weir.compiler.transpile.tools.SuperProperties;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * Takes fields, private members and static blocks out of a class.
 *
 * <pre>
 * class A { a = 1; #b = 2; static c = this.d }
 * b = privateField();
 * class A { constructor() { defineValues(this, "a", 1), b.add(this, 2) } }
 * defineValues(A, "c", A.d)
 * </pre>
 */
final class ClassElements {
  private final Context context;
  private final ClassPlan plan;
  private final Parameters parameters;
  private final boolean sloppyPlace;

  /** Keys of fields, waiting to be evaluated in their turn with the next computed method. */
  private final List<Node> pendingKeys = new ArrayList<>();

  ClassElements(Context context, ClassPlan plan, Parameters parameters) {
    this.context = context;
    this.plan = plan;
    this.parameters = parameters;
    sloppyPlace = !context.isStrict(plan.type);
  }

  /** Elements run in one order, so if one has to move, all do. */
  static boolean areLowered(Context context, Node type) {
    for (Node member = type.getLastChild().getFirstChild();
        member != null;
        member = member.getNext()) {
      boolean isPrivate = Shapes.isPrivate(member);
      if (!isPrivate && !member.isBlock() && !Shapes.isField(member)) {
        continue;
      }
      Syntax kind =
          member.isBlock()
              ? Syntax.CLASS_STATIC_BLOCK
              : Shapes.isField(member) ? Syntax.CLASS_FIELDS : Syntax.PRIVATE_METHODS;
      if (context.lowers(kind)
          || context.lowers(Syntax.CLASSES)
          || (isPrivate
              && context.lowers(Syntax.PRIVATE_IN)
              && context.program.syntax.contains(Syntax.PRIVATE_IN))) {
        return true;
      }
    }
    return false;
  }

  /** Static elements do not, and bundlers that keep names give each class a static block. */
  static boolean moveIntoConstructor(Context context, Node type) {
    for (Node member : children(type.getLastChild())) {
      if (!member.isStaticMember() && (Shapes.isField(member) || Shapes.isPrivate(member))) {
        return areLowered(context, type);
      }
    }
    return false;
  }

  void lower() {
    List<Node> staticSteps = new ArrayList<>();
    lowerPrivateMethods(false, plan.instanceSteps);
    lowerPrivateMethods(true, staticSteps);
    for (Node member : plan.members()) {
      if (member.isBlock()) {
        leaveClass(member, member);
        staticSteps.add(call(arrow(member.detach())));
      } else if (Shapes.isField(member)) {
        (member.isStaticMember() ? staticSteps : plan.instanceSteps).add(field(member));
        member.detach();
      } else if (member.isComputedProp() && !pendingKeys.isEmpty()) {
        wrap(member.getFirstChild(), key -> sequence(sequence(pendingKeys), key));
        pendingKeys.clear();
      }
    }
    plan.after.addAll(pendingKeys);
    for (Node step : staticSteps) {
      for (Node use : Shapes.contextUses(step)) {
        replace(use, plan.self().ref());
      }
      plan.after.add(sloppyPlace ? runStrictly(step) : step);
    }
    if (!plan.instanceSteps.isEmpty()) {
      initialiseInstances();
    }
  }

  private static Node runStrictly(Node step) {
    Node body = block(statement(step));
    body.setUseStrict(true);
    return call(function(body));
  }

  private Node field(Node field) {
    Node value = Shapes.fieldValue(field);
    if (value != null) {
      leaveClass(value, field);
      value = Objects.requireNonNull(Shapes.fieldValue(field)).detach();
    }
    boolean takesName = value != null && Shapes.isAnonymous(value);
    value = value == null ? undefined() : context.keepName(value);
    Node step;
    if (Shapes.isPrivate(field)) {
      step =
          invoke(
              privateName(field, context.helper("privateField")).ref(), "add", thisValue(), value);
    } else if (field.isComputedFieldDef()) {
      Binding key = context.temporaries.createCapturable(plan.type);
      pendingKeys.add(assign(key.ref(), context.helper("toKey", field.removeFirstChild())));
      step =
          context.helper(
              takesName ? "defineFunction" : "defineValues", thisValue(), key.ref(), value);
    } else if (context.loose) {
      step = assign(property(thisValue(), field.getString()), value);
    } else {
      step = context.helper("defineValues", thisValue(), string(field.getString()), value);
    }
    return at(offset(field), step);
  }

  private Binding privateName(Node member, Node definition) {
    Binding variable = context.temporaries.createCapturable(plan.type);
    PrivateNames.lowerTo(Binding.of(member), variable);
    plan.before.add(assign(variable.ref(), definition));
    return variable;
  }

  private void lowerPrivateMethods(boolean isStatic, List<Node> steps) {
    Map<Binding, List<Node>> byName = new LinkedHashMap<>();
    for (Node member : plan.members()) {
      if (Shapes.isPrivate(member)
          && Shapes.isMethod(member)
          && member.isStaticMember() == isStatic) {
        byName.computeIfAbsent(Binding.of(member), key -> new ArrayList<>()).add(member);
      }
    }
    if (byName.isEmpty()) {
      return;
    }
    Binding brand = context.temporaries.createCapturable(plan.type);
    plan.before.add(assign(brand.ref(), context.helper("privateField")));
    steps.add(invoke(brand.ref(), "add", thisValue()));
    for (List<Node> members : byName.values()) {
      Node first = members.getFirst();
      privateName(
          first,
          first.isMemberFunctionDef()
              ? context.helper("privateMethod", brand.ref(), context.keepName(takeFunction(first)))
              : context.helper(
                  "privateAccessor",
                  brand.ref(),
                  accessor(members, Token.GETTER_DEF),
                  accessor(members, Token.SETTER_DEF)));
    }
  }

  private Node accessor(List<Node> members, Token kind) {
    return members.stream()
        .filter(member -> member.getToken() == kind)
        .findFirst()
        .map(this::takeFunction)
        .orElseGet(() -> number(0));
  }

  private Node takeFunction(Node member) {
    Node function = member.getFirstChild();
    if (sloppyPlace) {
      parameters.lower(function);
      function.getLastChild().setUseStrict(true);
    }
    SuperProperties.ownCode(function).forEach(code -> leaveClass(code, member));
    member.detach();
    return function.detach();
  }

  /** Prepares code to run somewhere else, where {@code super} and {@code new.target} differ. */
  private void leaveClass(Node code, Node member) {
    List<Node> uses = Shapes.contextUses(code);
    SuperProperties.lower(context, code, () -> plan.home(member), true);
    for (Node use : uses) {
      if (use.getToken() == Token.NEW_TARGET) {
        replace(use, undefined());
      }
    }
  }

  private void initialiseInstances() {
    Node constructor = plan.constructor();
    constructor = constructor == null ? plan.addConstructor() : constructor;
    if (!Shapes.contextUses(constructor.getSecondChild()).isEmpty()) {
      parameters.lower(constructor);
    }
    parameters.lowerIfNeeded(constructor);
    Node body = constructor.getLastChild();
    if (!plan.derived) {
      body.addChildToFront(statement(sequence(plan.instanceSteps)));
      return;
    }
    List<Node> calls = Constructors.superCalls(constructor);
    Supplier<Node> initialise = () -> sequence(plan.instanceSteps);
    if (calls.size() != 1) {
      Binding shared = Binding.generated();
      body.addChildToFront(declare(Token.VAR, shared, arrow(block(statement(initialise.get())))));
      initialise = () -> call(shared.ref());
    }
    for (Node call : calls) {
      Node steps = initialise.get();
      boolean unused = Shapes.isUnused(call);
      wrap(call, made -> unused ? sequence(made, steps) : sequence(made, steps, thisValue()));
    }
  }
}
