package dev.weir.compiler.usage;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.chunk.Role;
import dev.weir.compiler.parse.Parser;
import dev.weir.compiler.syntax.Binding;
import java.util.LinkedHashMap;
import java.util.Map;

/** Finds what a CommonJS file requires. */
public final class RequireCalls {
  private RequireCalls() {}

  /** The constant specifiers in source order, each with whether its failure is always caught. */
  public static Map<String, Boolean> in(String script) {
    Map<String, Boolean> calls = new LinkedHashMap<>();
    collect(Parser.parse(script, Role.SCRIPT).root, false, calls);
    return calls;
  }

  private static void collect(Node node, boolean caught, Map<String, Boolean> calls) {
    if (node.isCall()
        && node.hasTwoChildren()
        && Binding.isGlobal(node.getFirstChild(), "require")
        && node.getLastChild().isStringLit()) {
      calls.merge(node.getLastChild().getString(), caught, Boolean::logicalAnd);
    }
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      collect(child, caught || (node.isTry() && child == node.getFirstChild()), calls);
    }
  }
}
