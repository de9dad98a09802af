package dev.weir.compiler.syntax;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Gives nodes their text. Closure's own methods put it into a weak table under a lock, which costs
 * time and makes threads wait. Only Closure's passes need that, and weir runs none.
 */
public final class Spellings {
  private static final Node PLAIN = Node.newString(Token.NAME, "");

  private static final VarHandle TEXT = field(PLAIN.getClass(), "str");

  private static final VarHandle INFERRED = field(Node.class, "originalName");

  private Spellings() {}

  public static Node node(Token token, String text) {
    Node node = PLAIN.cloneNode();
    node.setToken(token);
    respell(node, text);
    return node;
  }

  public static void respell(Node node, String text) {
    TEXT.set(node, text);
  }

  /** A template's text between two substitutions. A wrong escape leaves it no cooked form. */
  public static Node templatePart(@Nullable String cooked, String raw) {
    Node part = node(Token.TEMPLATELIT_STRING, cooked == null ? "" : cooked);
    INFERRED.set(part, raw);
    return cooked == null ? Mark.ONLY_RAW.put(part) : part;
  }

  public static String cooked(Node templatePart) {
    return templatePart.getString();
  }

  public static String raw(Node templatePart) {
    return (String) INFERRED.get(templatePart);
  }

  /** Records the name that an anonymous function or class takes from its place. */
  public static void infer(Node definition, String name) {
    INFERRED.set(definition, name);
  }

  static VarHandle field(Class<?> owner, String name) {
    try {
      return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
          .unreflectVarHandle(owner.getDeclaredField(name));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This Closure Compiler is not the one that weir was built with", e);
    }
  }
}
