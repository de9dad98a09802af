package dev.weir.compiler.transpile.tools;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.syntax.Fold;
import org.jspecify.annotations.Nullable;

/** One traversal of the tree, which several lowerings share. */
public abstract class Walk {
  private final @Nullable LaterPass pass;

  /** Whether uses of variables are visited. */
  protected boolean seesNames;

  protected Walk() {
    pass = null;
  }

  /** Leaves out the functions in which the pass has nothing to do. */
  protected Walk(LaterPass pass) {
    this.pass = pass;
  }

  /** Runs before the node's children are visited. Returns what now stands in its place. */
  protected Node enter(Node node) {
    return node;
  }

  /** Runs after the node's children were visited. What it builds is not visited. */
  protected void leave(Node node) {}

  protected boolean skips(Node function) {
    return pass != null && pass.skips(function);
  }

  /** Half of all nodes are such leaves, which no lowering needs to see. */
  private boolean isPlain(Node node) {
    Token token = node.getToken();
    return token == Token.NAME
        ? !node.hasChildren() && !seesNames
        : token == Token.STRINGLIT || token == Token.NUMBER || token == Fold.TOKEN;
  }

  public final void visit(Node node) {
    if (isPlain(node) || (node.isFunction() && skips(node))) {
      return;
    }
    Node current = node;
    for (Node next = enter(current); next != current; next = enter(current)) {
      current = next;
    }
    for (Node child = current.getFirstChild(); child != null; ) {
      Node next = child.getNext();
      visit(child);
      child = next;
    }
    leave(current);
  }
}
