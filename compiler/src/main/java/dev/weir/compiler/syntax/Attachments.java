package dev.weir.compiler.syntax;

import com.google.javascript.rhino.Node;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one object on a node, in Closure's field for a type, which nothing here has. A property
 * would cost another object for each name.
 */
final class Attachments {
  private static final VarHandle FIELD = Spellings.field(Node.class, "jstypeOrColor", Object.class);

  private Attachments() {}

  static @Nullable Object of(Node node) {
    return (Object) FIELD.get(node);
  }

  static void put(Node node, Object attachment) {
    FIELD.set(node, attachment);
  }
}
