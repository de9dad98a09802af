package dev.weir.compiler.syntax;

import com.google.javascript.rhino.Node;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one object on a node, in Closure's field for a type, which nothing here has. A property
 * would cost another object for each name.
 */
final class Attachments {
  private static final String NAME = "jstypeOrColor";
  private static final VarHandle FIELD = Spellings.field(Node.class, NAME);

  /** In code from the JVM's quick compiler, the handle above checks each node's class by a call. */
  private static final MethodHandle GETTER = getter();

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
    try {
      return (Object) GETTER.invokeExact(node);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new AssertionError("Reading a field throws nothing", e);
    }
  }

  private static MethodHandle getter() {
    try {
      return MethodHandles.privateLookupIn(Node.class, MethodHandles.lookup())
          .findGetter(Node.class, NAME, FIELD.varType())
          .asType(MethodType.methodType(Object.class, Node.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("A field that was found has no getter", e);
    }
  }

  static void put(Node node, Object attachment) {
    FIELD.set(node, attachment);
  }
}
