package dev.weir.compiler.rewrite;

import static dev.weir.compiler.syntax.Ast.block;
import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.conditional;
import static dev.weir.compiler.syntax.Ast.not;
import static dev.weir.compiler.syntax.Ast.number;
import static dev.weir.compiler.syntax.Ast.property;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.returning;
import static dev.weir.compiler.syntax.Ast.sequence;
import static dev.weir.compiler.syntax.Ast.statement;
import static dev.weir.compiler.syntax.Ast.string;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.syntax.Identifiers;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Program;
import dev.weir.compiler.syntax.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * Shorter ways to write the same, for {@code minify: "full"}. No read, call or conversion is
 * dropped or moved, because a getter or a {@code Proxy} may see any of them.
 *
 * <pre>
 * if (a) { b(); c["d"] = true }      a && (b(), c.d = !0)
 * </pre>
 */
public final class Simplifier {
  private Simplifier() {}

  public static void run(Program program) {
    visit(program.root, program.module);
  }

  /** A script's own statements have a value, which a {@code javascript:} URL shows. */
  private static void visit(Node node, boolean dropsValues) {
    for (Node child : children(node)) {
      visit(child, dropsValues || node.isFunction());
    }
    switch (node.getToken()) {
      case TRUE, FALSE -> replace(node, not(number(node.isTrue() ? 0 : 1)));
      case ADD -> add(node, node.getFirstChild(), node.getLastChild());
      case GETELEM -> {
        Node key = node.getLastChild();
        if (isText(key) && Identifiers.isAsciiName(key.getString())) {
          replace(node, property(node.removeFirstChild(), key.getString()));
        }
      }
      case IF -> {
        if (dropsValues) {
          branch(node, node.getSecondChild(), node.getSecondChild().getNext());
        }
      }
      default -> {}
    }
  }

  private static boolean isText(Node node) {
    return node.isStringLit() && !Mark.REFERENCE.isOn(node);
  }

  private static void add(Node sum, Node left, Node right) {
    if (isText(left) && isText(right) && !sum.getParent().isExprResult()) {
      replace(sum, string(left.getString() + right.getString()));
    } else if (isSmall(left) && isSmall(right)) {
      replace(sum, number((int) (left.getDouble() + right.getDouble())));
    }
  }

  private static boolean isSmall(Node node) {
    return node.isNumber() && node.getDouble() < 1000 && node.getDouble() % 1 == 0;
  }

  private static void branch(Node choice, Node then, @Nullable Node otherwise) {
    Node test = choice.getFirstChild();
    if (isDecided(test) && !Shapes.contains(choice, it -> it.isVar() || isDeclared(it))) {
      Node taken = holds(test) ? then : otherwise;
      replace(choice, taken == null ? block() : taken.detach());
    } else if (otherwise == null && onlyComputes(then)) {
      test.detach();
      Node both =
          test.isNot()
              ? new Node(Token.OR, test.removeFirstChild(), valueOf(then))
              : new Node(Token.AND, test, valueOf(then));
      replace(choice, statement(both));
    } else if (otherwise != null && onlyComputes(then) && onlyComputes(otherwise)) {
      replace(choice, statement(conditional(test.detach(), valueOf(then), valueOf(otherwise))));
    } else if (otherwise != null && onlyReturns(then) && onlyReturns(otherwise)) {
      replace(choice, returning(conditional(test.detach(), valueOf(then), valueOf(otherwise))));
    }
  }

  private static boolean isDeclared(Node node) {
    return node.isFunction() && Shapes.isStatement(node);
  }

  private static boolean isDecided(Node test) {
    return test.isNumber() || (test.isNot() && isDecided(test.getFirstChild()));
  }

  private static boolean holds(Node test) {
    return test.isNot() ? !holds(test.getFirstChild()) : test.getDouble() != 0;
  }

  private static boolean onlyComputes(Node block) {
    return block.isBlock()
        && block.hasChildren()
        && children(block).stream().allMatch(Node::isExprResult);
  }

  private static boolean onlyReturns(Node block) {
    return block.isBlock()
        && block.hasOneChild()
        && block.getFirstChild().isReturn()
        && block.getFirstChild().hasChildren();
  }

  private static Node valueOf(Node block) {
    return sequence(children(block).stream().map(Node::removeFirstChild).toList());
  }
}
