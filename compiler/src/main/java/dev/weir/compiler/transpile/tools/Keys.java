package dev.weir.compiler.transpile.tools;

import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.offset;
import static dev.weir.compiler.syntax.Ast.string;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.syntax.Shapes;
import java.util.HashMap;
import java.util.Map;

/** The keys of one object literal, which ES5 does not allow to repeat. */
public final class Keys {
  private static final int GETTER = 1;
  private static final int SETTER = 2;

  private final Map<String, Integer> taken = new HashMap<>();

  /** Adds a member whose key is not computed. False if it would replace an earlier one. */
  public boolean add(Node member) {
    int kind = kind(member);
    int wanted = kind == 0 ? GETTER | SETTER : kind;
    Integer earlier = taken.putIfAbsent(member.getString(), wanted);
    if (earlier == null) {
      return true;
    }
    taken.put(member.getString(), earlier | wanted);
    return (earlier & wanted) == 0;
  }

  /** The kind of a member, as the helper {@code defineFunction} numbers them. */
  public static int kind(Node member) {
    return Shapes.isGetter(member) ? GETTER : Shapes.isSetter(member) ? SETTER : 0;
  }

  /** A member's key as an expression. Afterwards its value is its only child. */
  public static Node take(Node member) {
    return member.isComputedProp()
        ? member.removeFirstChild()
        : at(offset(member), string(member.getString()));
  }
}
