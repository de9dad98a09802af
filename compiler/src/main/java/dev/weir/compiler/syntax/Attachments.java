package dev.weir.compiler.syntax;

import com.google.javascript.rhino.Node;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one object on a node, in Closure's field for a type, which nothing here has. A property
 * would cost another object for each name.
 */
final class Attachments {
  private static final VarHandle FIELD = Spellings.field(Node.class, "jstypeOrColor");

  private static final VarHandle PROPERTIES = Spellings.field(Node.class, "propListHead");

  private Attachments() {}

  /**
   * Makes a node the same as another, which has no text and no attachment, and loses its children.
   */
  static void turnInto(Node node, Node model) {
    node.setToken(model.getToken());
    Ast.at(Ast.offset(model), node).addChildrenToBack(model.removeChildren());
    node.setLength(model.getLength());
    FIELD.set(node, (Object) null);
    PROPERTIES.set(node, PROPERTIES.get(model));
  }

  static @Nullable Object of(Node node) {
    return (Object) FIELD.get(node);
  }

  static void put(Node node, Object attachment) {
    FIELD.set(node, attachment);
  }
}
