package dev.weir.compiler.transpile.expressions;

import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.conditional;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.string;
import static dev.weir.compiler.syntax.Ast.takeChildren;
import static dev.weir.compiler.syntax.Ast.thisValue;
import static dev.weir.compiler.syntax.Ast.undefined;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.transpile.tools.Context;
import dev.weir.compiler.transpile.tools.Temporaries.Kept;

/**
 * Operators that ES5 lacks, or that do not know polyfilled symbols.
 *
 * <pre>
 * a ?? b            a == null ? b : a
 * a.b ||= c         a.b || (a.b = c)
 * a **= b           a = power(a, b)
 * typeof a          typeOf(a)
 * </pre>
 */
public final class Operators {
  private final Context context;

  public Operators(Context context) {
    this.context = context;
  }

  public void coalesce(Node node) {
    if (context.lowers(Syntax.NULLISH_COALESCING)) {
      Kept left = context.temporaries.keepBriefly(node.removeFirstChild(), node);
      replace(node, conditional(context.isNullish(left), node.removeFirstChild(), left.again()));
    }
  }

  public void logicalAssignment(Node node) {
    if (context.lowers(Syntax.LOGICAL_ASSIGNMENT, node)) {
      Kept target = context.temporaries.keepTarget(node.getFirstChild());
      Token operator =
          switch (node.getToken()) {
            case ASSIGN_AND -> Token.AND;
            case ASSIGN_OR -> Token.OR;
            default -> Token.COALESCE;
          };
      Node result =
          replace(
              node,
              new Node(operator, target.first(), assign(target.again(), node.removeFirstChild())));
      if (operator == Token.COALESCE) {
        coalesce(result);
      }
    }
  }

  public void power(Node node) {
    if (!context.lowers(Syntax.EXPONENTIATION)) {
      return;
    }
    if (node.isExponent()) {
      replace(node, context.helper("power", takeChildren(node)));
    } else {
      Kept target = context.temporaries.keepTarget(node.getFirstChild());
      replace(
          node,
          assign(target.first(), context.helper("power", target.again(), node.removeFirstChild())));
    }
  }

  /** Whether {@code typeof} and {@code instanceof} are lowered. */
  public static boolean mindsSymbols(Context context) {
    return context.lowers(Syntax.TYPEOF_SYMBOL) && !context.loose;
  }

  public void typeOf(Node node) {
    if (!mindsSymbols(context) || !mayMeetSymbol(node)) {
      return;
    }
    Node operand = node.removeFirstChild();
    Node type = context.helper("typeOf", operand);
    if (Binding.isGlobal(operand)) {
      Node missing =
          new Node(Token.SHEQ, new Node(Token.TYPEOF, operand.cloneNode()), string("undefined"));
      type = conditional(missing, string("undefined"), type);
    }
    replace(node, type);
  }

  /** False if the result is only compared with a name that no symbol, real or not, has. */
  public static boolean mayMeetSymbol(Node typeOf) {
    Node parent = typeOf.getParent();
    Node other = parent.getFirstChild() == typeOf ? parent.getLastChild() : parent.getFirstChild();
    return switch (parent.getToken()) {
      case EQ, NE, SHEQ, SHNE, LT, GT ->
          !other.isStringLit()
              || other.getString().equals("symbol")
              || other.getString().equals("object");
      default -> true;
    };
  }

  public void instanceOf(Node node) {
    if (mindsSymbols(context)) {
      replace(node, context.helper("instanceOf", takeChildren(node)));
    }
  }

  public void newTarget(Node node) {
    if (!context.lowers(Syntax.NEW_TARGET)) {
      return;
    }
    Node owner = node;
    while (!owner.isClassMembers() && (!owner.isFunction() || owner.isArrowFunction())) {
      owner = owner.getParent();
    }
    if (owner.isClassMembers() || owner.isGeneratorFunction() || owner.isAsyncFunction()) {
      replace(node, undefined());
    } else if (!Shapes.isMethod(owner.getParent())) {
      replace(node, context.helper("newTarget", thisValue(), context.ownName(owner).ref()));
    } else if (!Shapes.isConstructor(owner.getParent())
        || !owner.getGrandparent().isClassMembers()) {
      replace(node, undefined());
    }
  }
}
