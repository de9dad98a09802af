package dev.weir.compiler.syntax;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Builds and edits nodes. Builders take nodes that have no parent. */
public final class Ast {
  private static final int COLUMN_BITS = 12;
  private static final Node NO_NAME = Spellings.node(Token.NAME, "");

  private Ast() {}

  /** The node's place in the source, or -1. */
  public static int offset(Node node) {
    return node.getSourcePosition();
  }

  /** An offset within a node of the source, though it may have none of its own. */
  public static int place(Node node) {
    Node part = node;
    while (offset(part) < 0 && part.hasChildren()) {
      part = part.getLastChild();
    }
    return offset(part);
  }

  /** Closure keeps 12 bits for a column and 20 for a line; together they hold any offset. */
  public static Node at(int offset, Node node) {
    return node.setLinenoCharno(offset >> COLUMN_BITS, offset & ((1 << COLUMN_BITS) - 1));
  }

  /** Puts a node in another's place. Unlike Closure's method, it keeps the position it has. */
  public static Node replace(Node old, Node replacement) {
    replacement.insertBefore(old);
    old.detach();
    return offset(replacement) < 0 ? at(offset(old), replacement) : replacement;
  }

  /** Replaces a node by something built around it. */
  public static Node wrap(Node node, UnaryOperator<Node> around) {
    Node place = replace(node, empty());
    return replace(place, around.apply(node));
  }

  /** Adds a statement at the start of a block, after any directives. */
  public static Node prepend(Node block, Node statement) {
    Node after = null;
    for (Node child = block.getFirstChild();
        child != null && child.isExprResult() && child.getFirstChild().isStringLit();
        child = child.getNext()) {
      after = child;
    }
    if (after == null) {
      block.addChildToFront(statement);
    } else {
      statement.insertAfter(after);
    }
    return statement;
  }

  /** The children as they are now, for a loop that edits them. */
  public static List<Node> children(Node parent) {
    List<Node> children = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
      children.add(child);
    }
    return children;
  }

  /** Detaches and returns the children. */
  public static List<Node> takeChildren(Node parent) {
    List<Node> children = children(parent);
    parent.detachChildren();
    return children;
  }

  public static Node node(Token token, List<Node> children) {
    Node node = new Node(token);
    for (Node child : children) {
      node.addChildToBack(child);
    }
    return node;
  }

  public static Node node(Token token, Node... children) {
    return node(token, Arrays.asList(children));
  }

  public static Node empty() {
    return new Node(Token.EMPTY);
  }

  public static Node noName() {
    return NO_NAME.cloneNode();
  }

  public static Node string(String value) {
    return Spellings.node(Token.STRINGLIT, value);
  }

  public static Node number(int value) {
    return value < 0 ? new Node(Token.NEG, Node.newNumber(-value)) : Node.newNumber(value);
  }

  public static Node undefined() {
    return new Node(Token.VOID, number(0));
  }

  public static Node thisValue() {
    return new Node(Token.THIS);
  }

  public static Node not(Node value) {
    return new Node(Token.NOT, value);
  }

  public static Node property(Node object, String name) {
    Node access = Spellings.node(Token.GETPROP, name);
    access.addChildToBack(object);
    return access;
  }

  public static Node element(Node object, Node key) {
    return new Node(Token.GETELEM, object, key);
  }

  /** An entry of an object literal. */
  public static Node entry(String key, Node value) {
    Node entry = Spellings.node(Token.STRING_KEY, key);
    entry.addChildToBack(value);
    return entry;
  }

  public static Node call(Node callee, List<Node> arguments) {
    Node call = node(Token.CALL, arguments);
    call.addChildToFront(callee);
    return call;
  }

  public static Node call(Node callee, Node... arguments) {
    return call(callee, Arrays.asList(arguments));
  }

  /** {@code object.name(arguments)} */
  public static Node invoke(Node object, String name, Node... arguments) {
    return call(property(object, name), arguments);
  }

  public static Node assign(Node target, Node value) {
    return new Node(Token.ASSIGN, target, value);
  }

  public static Node conditional(Node test, Node then, Node otherwise) {
    return new Node(Token.HOOK, test, then, otherwise);
  }

  public static Node sequence(List<Node> values) {
    Node all = values.getFirst();
    for (int i = 1; i < values.size(); i++) {
      all = new Node(Token.COMMA, all, values.get(i));
    }
    return all;
  }

  public static Node sequence(Node... values) {
    return sequence(Arrays.asList(values));
  }

  public static Node statement(Node value) {
    return at(offset(value), new Node(Token.EXPR_RESULT, value));
  }

  public static Node returning(Node value) {
    return at(offset(value), new Node(Token.RETURN, value));
  }

  public static Node block(Node... statements) {
    return node(Token.BLOCK, statements);
  }

  public static Node when(Node test, Node... statements) {
    return new Node(Token.IF, test, block(statements));
  }

  /** {@code try}, with the caught error in {@code error}. */
  public static Node attempt(Node body, Binding error, Node handler, @Nullable Node cleanUp) {
    Node attempt = new Node(Token.TRY, body, block(new Node(Token.CATCH, error.ref(), handler)));
    if (cleanUp != null) {
      attempt.addChildToBack(cleanUp);
    }
    return attempt;
  }

  /** One item of a declaration, for a name or a pattern. */
  public static Node declarator(Node target, @Nullable Node value) {
    Node declarator = target.isName() ? target : new Node(Token.DESTRUCTURING_LHS, target);
    if (value != null) {
      declarator.addChildToBack(value);
    }
    return declarator;
  }

  public static Node declare(Token kind, Binding variable, @Nullable Node value) {
    return new Node(kind, declarator(variable.ref(), value));
  }

  public static Node function(Node body, Binding... parameters) {
    Node list = new Node(Token.PARAM_LIST);
    for (Binding parameter : parameters) {
      list.addChildToBack(parameter.ref());
    }
    return new Node(Token.FUNCTION, noName(), list, body);
  }

  /** A function that shares {@code this} and {@code arguments} with the code around it. */
  public static Node arrow(Node body, Binding... parameters) {
    Node arrow = function(body, parameters);
    arrow.setIsArrowFunction(true);
    return arrow;
  }

  /** A function's body as a block; an arrow's expression becomes its {@code return}. */
  public static Node bodyOf(Node function) {
    Node body = function.getLastChild();
    return body.isBlock() ? body : wrap(body, value -> block(returning(value)));
  }
}
