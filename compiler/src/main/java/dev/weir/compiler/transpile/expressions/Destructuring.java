package dev.weir.compiler.transpile.expressions;

import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.block;
import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.conditional;
import static dev.weir.compiler.syntax.Ast.declarator;
import static dev.weir.compiler.syntax.Ast.element;
import static dev.weir.compiler.syntax.Ast.invoke;
import static dev.weir.compiler.syntax.Ast.number;
import static dev.weir.compiler.syntax.Ast.offset;
import static dev.weir.compiler.syntax.Ast.property;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.sequence;
import static dev.weir.compiler.syntax.Ast.statement;
import static dev.weir.compiler.syntax.Ast.takeChildren;
import static dev.weir.compiler.syntax.Ast.undefined;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.transpile.blocks.Loops;
import dev.weir.compiler.transpile.tools.Calls;
import dev.weir.compiler.transpile.tools.Context;
import dev.weir.compiler.transpile.tools.Keys;
import dev.weir.compiler.transpile.tools.Temporaries;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Lowers a pattern by one level; the patterns inside it come up again as the result is visited.
 *
 * <pre>
 * var {a, b = 1, ...c} = d       var a = d.a, t = d.b, b = t === void 0 ? 1 : t, c = rest(d, ["a", "b"])
 * var [a, b] = c                 var t = take(c, 2), a = t[0], b = t[1]
 * </pre>
 *
 * An array pattern that runs code between its items takes them one by one instead, inside a {@code
 * try} that closes the iterator.
 */
public final class Destructuring {
  private final Context context;
  private final Node place;
  private final boolean declares;

  /** Declarators, or assignment expressions. */
  private final List<Node> steps = new ArrayList<>();

  private boolean assignsLater;

  private Destructuring(Context context, Node place, boolean declares) {
    this.context = context;
    this.place = place;
    this.declares = declares;
  }

  public static boolean isLowered(Context context, Node target) {
    return Shapes.isPattern(target)
        && (context.lowers(Syntax.DESTRUCTURING, target)
            || (context.lowers(Syntax.OBJECT_REST_SPREAD) && hasObjectRest(target)));
  }

  private static boolean hasObjectRest(Node pattern) {
    return Shapes.contains(pattern, node -> node.getToken() == Token.OBJECT_REST);
  }

  public static void lowerDeclaration(Context context, Node declaration) {
    for (Node item = declaration.getFirstChild(); item != null; ) {
      if (item.isName() || !item.hasTwoChildren() || !isLowered(context, item.getFirstChild())) {
        item = item.getNext();
        continue;
      }
      Destructuring lowering = new Destructuring(context, declaration, true);
      lowering.pattern(item.removeFirstChild(), item.removeFirstChild());
      for (Node step : lowering.steps) {
        step.insertBefore(item);
      }
      item.detach();
      item = lowering.steps.getFirst();
      if (lowering.assignsLater && declaration.isConst()) {
        declaration.setToken(Token.LET);
      }
    }
  }

  public static Node lowerAssignment(Context context, Node assignment) {
    Destructuring lowering = new Destructuring(context, assignment, false);
    Node pattern = assignment.removeFirstChild();
    Node value = assignment.removeFirstChild();
    if (Shapes.isUnused(assignment)) {
      lowering.pattern(pattern, value);
    } else {
      Node whole = lowering.store(value);
      lowering.pattern(pattern, whole.cloneNode());
      lowering.steps.add(whole);
    }
    return replace(assignment, sequence(lowering.steps));
  }

  private void pattern(Node pattern, Node value) {
    if (pattern.isObjectPattern()) {
      objectPattern(pattern, value);
    } else if (context.loose || isInert(pattern) || isPlainArray(value)) {
      arrayPatternAtOnce(pattern, value);
    } else {
      arrayPatternInSteps(pattern, value);
    }
  }

  private static boolean isPlainArray(Node value) {
    return Fold.open(value).isArrayLit() && !Spread.isIn(value);
  }

  private void objectPattern(Node pattern, Node value) {
    Node first = pattern.getFirstChild();
    if (first == null || first.isComputedProp()) {
      value = context.helper("required", value);
    }
    boolean readOnce =
        first != null
            && first.getNext() == null
            && !first.isComputedProp()
            && !Shapes.isMemberAccess(targetOf(first.getLastChild()));
    Node source =
        readOnce || (Temporaries.isStable(value) && !assigns(pattern, value))
            ? value
            : store(value);
    Node taken = first != null && pattern.getLastChild().isRest() ? new Node(Token.ARRAYLIT) : null;
    for (Node item : takeChildren(pattern)) {
      Node object = readOnce ? source : source.cloneTree();
      if (item.isRest()) {
        bind(
            item.removeFirstChild(), context.helper("rest", object, Objects.requireNonNull(taken)));
        continue;
      }
      Node key = Keys.take(item);
      if (item.isComputedProp()
          && (taken != null || Shapes.isMemberAccess(targetOf(item.getFirstChild())))) {
        key = store(context.helper("toKey", key));
      }
      if (taken != null) {
        taken.addChildToBack(key.cloneNode());
      }
      bind(
          item.removeFirstChild(),
          at(
              offset(item),
              key.isStringLit() ? property(object, key.getString()) : element(object, key)));
    }
  }

  private static boolean assigns(Node pattern, Node value) {
    List<Node> targets = new ArrayList<>();
    Shapes.forEachTarget(pattern, targets::add);
    return value.isName()
        && targets.stream().anyMatch(it -> it.isName() && Binding.of(it) == Binding.of(value));
  }

  private static Node targetOf(Node item) {
    return item.isDefaultValue() ? item.getFirstChild() : item;
  }

  /** Whether no code can notice that all items are taken before any is used. */
  private static boolean isInert(Node node) {
    return switch (node.getToken()) {
      case NAME, EMPTY -> true;
      case DEFAULT_VALUE -> {
        Node fallback = node.getLastChild();
        boolean isEmptyLiteral =
            (fallback.isArrayLit() || fallback.isObjectLit()) && !fallback.hasChildren();
        yield isInert(node.getFirstChild())
            && (Temporaries.isStable(fallback) || fallback.isFunction() || isEmptyLiteral);
      }
      case ARRAY_PATTERN, OBJECT_PATTERN, STRING_KEY, ITER_REST, OBJECT_REST ->
          children(node).stream().allMatch(Destructuring::isInert);
      default -> false;
    };
  }

  private void arrayPatternAtOnce(Node pattern, Node value) {
    List<Node> items = takeChildren(pattern);
    boolean hasRest = !items.isEmpty() && items.getLast().isRest();
    Node list =
        hasRest
            ? context.helper("toArray", value)
            : context.helper("take", value, number(items.size()));
    boolean readOnce =
        items.stream().filter(item -> !item.isEmpty()).count() == 1
            && isInert(items.getLast())
            && !items.getLast().isEmpty();
    Node source = readOnce ? list : store(list);
    for (int i = 0; i < items.size(); i++) {
      Node item = items.get(i);
      if (!item.isEmpty()) {
        Node all = readOnce ? source : source.cloneNode();
        if (item.isRest()) {
          bind(item.removeFirstChild(), i == 0 ? all : invoke(all, "slice", number(i)));
        } else {
          bind(item, element(all, number(i)));
        }
      }
    }
  }

  private void arrayPatternInSteps(Node pattern, Node value) {
    if (declares) {
      assignsLater = true;
      Shapes.forEachTarget(pattern, name -> steps.add(name.cloneNode()));
    }
    Binding walk = Binding.generated();
    Destructuring inner = new Destructuring(context, place, false);
    for (Node item : takeChildren(pattern)) {
      if (item.isEmpty()) {
        inner.steps.add(invoke(walk.ref(), "n", number(1)));
      } else {
        inner.bind(
            item.isRest() ? item.removeFirstChild() : item,
            invoke(walk.ref(), item.isRest() ? "r" : "t"));
      }
    }
    Node body = block(Loops.closing(walk, block(statement(sequence(inner.steps)))));
    Node run = Calls.runInPlace(body, List.of(walk), List.of(context.helper("iterate", value)));
    steps.add(declares ? declarator(Binding.generated().ref(), run) : run);
  }

  private void bind(Node item, Node value) {
    Node target = item;
    if (item.isDefaultValue()) {
      target = item.removeFirstChild();
      Node fallback = context.keepName(item.removeFirstChild());
      Node given = declares ? store(value) : context.temporaries.create(place).ref();
      Node test = declares ? given.cloneNode() : assign(given.cloneNode(), value);
      value = conditional(new Node(Token.SHEQ, test, undefined()), fallback, given);
    }
    steps.add(declares ? declarator(target, value) : assign(target, value));
  }

  private Node store(Node value) {
    Binding variable = declares ? Binding.generated() : context.temporaries.create(place);
    steps.add(declares ? declarator(variable.ref(), value) : assign(variable.ref(), value));
    return variable.ref();
  }
}
