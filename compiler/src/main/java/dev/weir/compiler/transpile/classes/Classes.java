package dev.weir.compiler.transpile.classes;

import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.declare;
import static dev.weir.compiler.syntax.Ast.empty;
import static dev.weir.compiler.syntax.Ast.number;
import static dev.weir.compiler.syntax.Ast.offset;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.sequence;
import static dev.weir.compiler.syntax.Ast.statement;
import static dev.weir.compiler.syntax.Ast.string;
import static dev.weir.compiler.syntax.Ast.wrap;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Identifiers;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.syntax.Spellings;
import dev.weir.compiler.transpile.functions.Parameters;
import dev.weir.compiler.transpile.tools.Context;
import dev.weir.compiler.transpile.tools.Keys;
import dev.weir.compiler.transpile.tools.SuperProperties;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Lowers a class, or only its elements.
 *
 * <pre>
 * class A extends B { a() {} static get b() {} }
 * let A = makeSubclass(B, function A() {...}, {a: function () {}}, {get b() {}})
 * </pre>
 */
public final class Classes {
  private static final int STATIC = 3;

  private final Context context;
  private final Parameters parameters;
  private final Set<Node> done = new HashSet<>();

  public Classes(Context context, Parameters parameters) {
    this.context = context;
    this.parameters = parameters;
  }

  /**
   * Returns what stands in the class's place. What it inserts beside that goes to {@code visit}.
   */
  public Node lower(Node type, Consumer<Node> visit) {
    boolean lowersElements = ClassElements.areLowered(context, type);
    if ((!lowersElements && !context.lowers(Syntax.CLASSES)) || !done.add(type)) {
      return type;
    }
    ClassPlan plan = new ClassPlan(context, type);
    if (lowersElements) {
      new ClassElements(context, plan, parameters).lower();
    }
    if (!plan.after.isEmpty()) {
      plan.self();
    }
    Node value = context.lowers(Syntax.CLASSES) ? toFunction(plan) : type;
    return Shapes.isStatement(type)
        ? placeDeclaration(plan, value, visit)
        : placeExpression(plan, value);
  }

  /** Whether a member's function may change, though it has no syntax to lower. */
  public static boolean changesMethod(Context context, Node member) {
    boolean whole = context.lowers(Syntax.CLASSES);
    if (Shapes.isConstructor(member)) {
      return whole || ClassElements.moveIntoConstructor(context, member.getGrandparent());
    }
    // What leaves its class must say that it is strict.
    return !context.program.module
        && (whole || Shapes.isPrivate(member) || !Shapes.isMethod(member));
  }

  private Node placeDeclaration(ClassPlan plan, Node value, Consumer<Node> visit) {
    Node type = plan.type;
    boolean plain = plan.isPlainDeclaration();
    Node hole = replace(type, empty());
    if (!plain) {
      return replace(hole, declare(Token.LET, Binding.of(type), expression(plan, value)));
    }
    List<Node> statements = new ArrayList<>();
    if (!plan.before.isEmpty()) {
      statements.add(statement(sequence(plan.before)));
    }
    statements.add(
        value == type ? type : at(offset(type), declare(Token.LET, Binding.of(type), value)));
    if (!plan.after.isEmpty()) {
      statements.add(statement(sequence(plan.after)));
    }
    statements.forEach(statement -> statement.insertBefore(hole));
    statements.forEach(visit);
    return hole;
  }

  private Node placeExpression(ClassPlan plan, Node value) {
    boolean unnamed = Shapes.isAnonymous(plan.type) && Shapes.inferredName(plan.type) == null;
    if (unnamed
        && !plan.after.isEmpty()
        && plan.type.getParent().isComputedProp()
        && plan.type.getPrevious() != null) {
      // Static code runs before the literal names the class after its key.
      Binding key = context.temporaries.create(plan.type);
      wrap(plan.type.getPrevious(), given -> assign(key.ref(), context.helper("toKey", given)));
      plan.after.addFirst(context.helper("named", plan.self().ref(), key.ref()));
    }
    Node hole = replace(plan.type, empty());
    Node result = replace(hole, expression(plan, value));
    return unnamed ? Mark.UNNAMED.put(result) : result;
  }

  private Node expression(ClassPlan plan, Node value) {
    boolean moves = plan.needsVariable() || !plan.before.isEmpty() || !plan.after.isEmpty();
    if (value.isClass() && Shapes.isAnonymous(value) && moves) {
      value = context.helper("named", value, string(nameOf(value)));
    }
    List<Node> steps = new ArrayList<>(plan.before);
    steps.add(plan.needsVariable() ? assign(plan.self().ref(), value) : value);
    if (!plan.after.isEmpty()) {
      steps.addAll(plan.after);
      steps.add(plan.self().ref());
    }
    return sequence(steps);
  }

  private static String nameOf(Node type) {
    return type.getFirstChild().isName()
        ? Binding.of(type.getFirstChild()).name
        : Objects.requireNonNullElse(Shapes.inferredName(type), "");
  }

  private Node toFunction(ClassPlan plan) {
    Node type = plan.type;
    boolean sloppyPlace = !context.isStrict(type);
    Node constructor = plan.constructor();
    constructor = constructor == null ? plan.addConstructor() : constructor;
    for (Node member : plan.members()) {
      Node function = member.getLastChild();
      if (sloppyPlace
          || (function == constructor
              && !Shapes.contextUses(function.getSecondChild()).isEmpty())) {
        parameters.lower(function);
      }
      function.getLastChild().setUseStrict(sloppyPlace);
      if (context.program.syntax.contains(Syntax.OBJECT_SUPER)) {
        for (Node code : SuperProperties.ownCode(function)) {
          SuperProperties.lower(context, code, () -> plan.home(member), true);
        }
      }
    }
    parameters.lowerIfNeeded(constructor);
    String name = nameOf(type);
    Spellings.infer(constructor, name);
    if (Binding.isBound(type)) {
      Binding.of(type).bind(constructor);
    }
    new Constructors(context, constructor, context.ownName(constructor)).lower(plan.derived);
    constructor.getParent().detach();
    constructor.detach();

    List<Node> arguments = new ArrayList<>();
    if (plan.derived) {
      Node parent = type.getSecondChild();
      replace(parent, empty());
      arguments.add(parent);
    }
    arguments.add(at(offset(type), constructor));
    arguments.addAll(
        fitsInObjects(plan.members())
            ? asObjects(plan.members())
            : List.of(asList(plan.members())));
    Node made =
        at(offset(type), context.helper(plan.derived ? "makeSubclass" : "makeClass", arguments));
    return Identifiers.isVariableName(name) || context.loose
        ? made
        : context.helper("named", made, string(name));
  }

  private static boolean fitsInObjects(List<Node> members) {
    Keys instance = new Keys();
    Keys statics = new Keys();
    for (Node member : members) {
      if (member.isComputedProp()
          || member.getString().equals("__proto__")
          || !(member.isStaticMember() ? statics : instance).add(member)) {
        return false;
      }
    }
    return true;
  }

  private static List<Node> asObjects(List<Node> members) {
    Node instance = new Node(Token.OBJECTLIT);
    Node statics = new Node(Token.OBJECTLIT);
    for (Node member : members) {
      (member.isStaticMember() ? statics : instance).addChildToBack(member.detach());
      if (member.isMemberFunctionDef()) {
        member.setToken(Token.STRING_KEY);
      }
    }
    if (statics.hasChildren()) {
      return List.of(instance, statics);
    }
    return instance.hasChildren() ? List.of(instance) : List.of();
  }

  private static Node asList(List<Node> members) {
    Node list = new Node(Token.ARRAYLIT);
    for (Node member : members) {
      list.addChildToBack(Keys.take(member));
      list.addChildToBack(member.removeFirstChild());
      list.addChildToBack(number(Keys.kind(member) + (member.isStaticMember() ? STATIC : 0)));
    }
    return list;
  }
}
