package dev.weir.compiler.usage;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.syntax.Ast;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.FunctionText;
import dev.weir.compiler.syntax.Program;
import dev.weir.compiler.syntax.Shapes;

/**
 * Empties the function with which Vite fetches a page's {@code modulepreload} links. In a legacy
 * build it would download modern chunks for nothing, or throw where there is no {@code fetch}.
 */
final class ModulePreloadPolyfill {
  private static final String SELECTOR = "link[rel=\"modulepreload\"]";

  /** It is called at once, in a statement of the chunk or in a short sequence. */
  private static final int DEEPEST = 8;

  private ModulePreloadPolyfill() {}

  static void remove(Program program) {
    if (program.usesGlobal("MutationObserver")) {
      search(program, program.root, 0);
    }
  }

  private static void search(Program program, Node node, int depth) {
    if (node.isFunction()) {
      if (Shapes.isCallee(node) && isThePolyfill(program, node)) {
        program.index().forgetWithin(node);
        program.touches.add(node.getLastChild());
        Ast.takeChildren(node.getLastChild());
      }
    } else if (depth < DEEPEST) {
      for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
        search(program, child, depth + 1);
      }
    }
  }

  private static boolean isThePolyfill(Program program, Node function) {
    FunctionText text = FunctionText.of(function);
    if (program.source.indexOf("relList", text.start, text.end) < 0) {
      return false;
    }
    Fold.openAll(function);
    Node body = function.getLastChild();
    return body.isBlock()
        && body.hasChildren()
        && Shapes.isDeclaration(body.getFirstChild())
        && Shapes.contains(
            body.getFirstChild(), node -> node.isGetProp() && node.getString().equals("relList"))
        && Shapes.contains(body, node -> node.isStringLit() && node.getString().equals(SELECTOR));
  }
}
