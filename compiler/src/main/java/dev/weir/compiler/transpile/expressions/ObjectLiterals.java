package dev.weir.compiler.transpile.expressions;

import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.number;
import static dev.weir.compiler.syntax.Ast.wrap;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.transpile.tools.Context;
import dev.weir.compiler.transpile.tools.Keys;
import dev.weir.compiler.transpile.tools.SuperProperties;
import dev.weir.compiler.transpile.tools.Temporaries;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A literal keeps its members up to the first that cannot stay; helpers add the rest in order.
 *
 * <pre>
 * {a, b() {}, [c]: 1, ...d}        spread(defineValues({a: a, b: function () {}}, c, 1), d)
 * </pre>
 */
public final class ObjectLiterals {
  private final Context context;
  private final boolean usesSuper;

  public ObjectLiterals(Context context) {
    this.context = context;
    usesSuper = context.program.syntax.contains(Syntax.OBJECT_SUPER);
  }

  /** Runs before the members are visited, while {@code super} is still as it was written. */
  public Node lowerSuper(Node object) {
    if (!usesSuper
        || !(context.lowers(Syntax.OBJECT_SUPER)
            || context.lowers(Syntax.SHORTHAND_PROPERTIES)
            || firstToMove(object) != null)) {
      return object;
    }
    Binding home = null;
    for (Node member : children(object)) {
      if (Shapes.isMethod(member) && SuperProperties.isUsedIn(member.getLastChild())) {
        home = home == null ? context.temporaries.createCapturable(object) : home;
        for (Node code : SuperProperties.ownCode(member.getLastChild())) {
          SuperProperties.lower(context, code, home::ref, context.isStrict(code));
        }
      }
    }
    Binding variable = home;
    return variable == null ? object : wrap(object, value -> assign(variable.ref(), value));
  }

  public void lower(Node object) {
    Node first = firstToMove(object);
    if (context.lowers(Syntax.SHORTHAND_PROPERTIES)) {
      for (Node member = object.getFirstChild(); member != first; member = member.getNext()) {
        if (member.isMemberFunctionDef()) {
          member.setToken(Token.STRING_KEY);
        } else if (member.isComputedProp()) {
          member.putBooleanProp(Node.COMPUTED_PROP_METHOD, false);
        }
      }
    }
    if (first != null) {
      List<Node> moved = new ArrayList<>();
      for (Node member = first; member != null; member = member.getNext()) {
        moved.add(member);
      }
      moved.forEach(Node::detach);
      wrap(object, start -> addAll(start, moved));
    }
  }

  public boolean movesMembers(Node object) {
    return firstToMove(object) != null;
  }

  private @Nullable Node firstToMove(Node object) {
    Keys keys =
        context.lowers(Syntax.DUPLICATE_KEYS) && object.hasMoreThanOneChild() ? new Keys() : null;
    for (Node member = object.getFirstChild(); member != null; member = member.getNext()) {
      boolean moves =
          switch (member.getToken()) {
            case OBJECT_SPREAD -> context.lowers(Syntax.OBJECT_REST_SPREAD);
            case COMPUTED_PROP -> context.lowers(Syntax.COMPUTED_PROPERTIES);
            default ->
                (keys != null && !keys.add(member))
                    || (member.getString().equals("__proto__")
                        && !setsPrototype(member)
                        && context.lowers(Syntax.SHORTHAND_PROPERTIES));
          };
      if (moves) {
        return member;
      }
    }
    return null;
  }

  private static boolean setsPrototype(Node member) {
    return member.isStringKey()
        && member.getString().equals("__proto__")
        && !Mark.SHORTHAND.isOn(member);
  }

  private Node addAll(Node start, List<Node> members) {
    Node result = start;
    String open = "";
    Node group = null;
    Keys keys = new Keys();
    for (Node member : members) {
      Node value = member.getLastChild();
      if (member.isSpread()) {
        // Arguments are all evaluated before the first is read, so only harmless ones may join.
        result =
            open.equals("spread") && Temporaries.isStable(value)
                ? result
                : context.helper("spread", result);
        result.addChildToBack(value.detach());
        open = "spread";
        group = null;
      } else if (setsPrototype(member)) {
        result = context.helper("setPrototype", result, value.detach());
        open = "";
        group = null;
      } else if (Keys.kind(member) != 0
          || (member.isComputedProp() && (Shapes.isAnonymous(value) || Mark.UNNAMED.isOn(value)))) {
        result =
            context.helper(
                "defineFunction",
                result,
                Keys.take(member),
                value.detach(),
                number(Keys.kind(member)));
        open = "";
        group = null;
      } else if (member.isComputedProp() || member.getString().equals("__proto__")) {
        result = open.equals("defineValues") ? result : context.helper("defineValues", result);
        result.addChildToBack(key(member, value));
        result.addChildToBack(context.keepName(value.detach()));
        open = "defineValues";
        group = null;
      } else {
        boolean harmless = Temporaries.isStable(value) || value.isFunction();
        if (group == null || !keys.add(member)) {
          result = open.equals("spread") ? result : context.helper("spread", result);
          group = new Node(Token.OBJECTLIT);
          result.addChildToBack(group);
          open = "spread";
          keys = new Keys();
          keys.add(member);
        }
        if (!harmless && result.getSecondChild().getNext() != group) {
          result = context.helper("spread", result, group.detach());
        }
        member.setToken(Token.STRING_KEY);
        group.addChildToBack(member);
      }
    }
    return result;
  }

  /** An object used as a key is converted before the value is evaluated. */
  private Node key(Node member, Node value) {
    Node key = Keys.take(member);
    return context.loose || Shapes.isConstant(key) || Temporaries.isStable(value)
        ? key
        : context.helper("toKey", key);
  }
}
