package dev.weir.compiler.usage;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Shapes;
import org.jspecify.annotations.Nullable;

/** What the code around an expression does with its value. */
final class Positions {
  private static final int MOST_ALIASES = 4;

  private Positions() {}

  static boolean isAccess(Node node) {
    return Shapes.isMemberAccess(node) || node.isOptChainGetProp() || node.isOptChainGetElem();
  }

  /** The key of an access or of an entry in a pattern, if it is a constant. */
  static @Nullable String key(Node node) {
    return switch (node.getToken()) {
      case GETPROP, OPTCHAIN_GETPROP, STRING_KEY -> node.getString();
      case GETELEM, OPTCHAIN_GETELEM -> constant(node.getLastChild());
      case COMPUTED_PROP -> constant(node.getFirstChild());
      default -> null;
    };
  }

  static @Nullable String constant(Node expression) {
    Node value = behindAliases(expression);
    return value.isStringLit() ? value.getString() : null;
  }

  /** The expression that a variable always stands for, or else the given one. */
  static Node behindAliases(Node expression) {
    Node value = expression;
    for (int step = 0; step < MOST_ALIASES && value.isName(); step++) {
      Variable variable = Variable.of(value);
      Node next = variable == null ? null : variable.onlyValue();
      if (next == null) {
        break;
      }
      value = next;
    }
    return value;
  }

  static boolean isObjectOfAccess(Node node) {
    return isAccess(node.getParent()) && node.getParent().getFirstChild() == node;
  }

  /** Whether the code would throw if the value were undefined. */
  static boolean mustExist(Node node) {
    Node parent = node.getParent();
    return switch (parent.getToken()) {
      case NEW -> parent.getFirstChild() == node;
      case INSTANCEOF, CLASS -> parent.getSecondChild() == node;
      default -> Shapes.isCallee(node) || isObjectOfAccess(node);
    };
  }

  /** Whether the value is looked at to see if it is there. */
  static boolean isTested(Node node) {
    Node parent = node.getParent();
    boolean first = parent.getFirstChild() == node;
    return switch (parent.getToken()) {
      case TYPEOF, NOT -> true;
      case IF, HOOK, WHILE -> first;
      case AND, OR, COALESCE -> first || isTested(parent);
      case COMMA -> !first && isTested(parent);
      case EQ, NE, SHEQ, SHNE -> isNullish(first ? node.getNext() : parent.getFirstChild());
      case OPTCHAIN_CALL, OPTCHAIN_GETPROP, OPTCHAIN_GETELEM ->
          first && parent.isOptionalChainStart();
      case CALL -> !first && Binding.isGlobal(parent.getFirstChild(), "Boolean");
      default -> false;
    };
  }

  private static boolean isNullish(Node node) {
    return node.isNull() || node.isVoid() || Binding.isGlobal(node, "undefined");
  }

  /** Whether the value of the enclosing expression may be this one's. */
  static boolean isPassedOn(Node node) {
    Node parent = node.getParent();
    return switch (parent.getToken()) {
      case OR, COALESCE -> true;
      case AND, HOOK, COMMA, ASSIGN -> parent.getFirstChild() != node;
      default -> false;
    };
  }
}
