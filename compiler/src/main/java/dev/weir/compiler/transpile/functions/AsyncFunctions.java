package dev.weir.compiler.transpile.functions;

import static dev.weir.compiler.syntax.Ast.arrow;
import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.block;
import static dev.weir.compiler.syntax.Ast.bodyOf;
import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.offset;
import static dev.weir.compiler.syntax.Ast.returning;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.syntax.Spellings;
import dev.weir.compiler.transpile.tools.Context;
import dev.weir.compiler.transpile.tools.Hoisting;
import java.util.regex.Pattern;

/**
 * An async function becomes a plain one that hands its body, as a generator, to a helper.
 *
 * <pre>
 * async function f() { await a }       function f() { return asyncOverGenerator(function* () { yield a }) }
 * async function* f() { await a }      ... yield awaited(a) ...
 * </pre>
 */
public final class AsyncFunctions {
  private static final String YIELD = "yield";

  /** Each gains an underscore, so that the keyword goes and no two labels become one. */
  private static final Pattern YIELD_LABELS = Pattern.compile("_*" + YIELD);

  private AsyncFunctions() {}

  public static void lower(Context context, Node function) {
    boolean generator = function.isGeneratorFunction();
    boolean machine = context.lowers(Syntax.GENERATORS);
    toYields(context, bodyOf(function), generator);
    // A mistake in an async function's parameters rejects its promise; in a generator's it throws.
    Node inner = moveBodyToGenerator(function, generator);
    if (machine) {
      Mark.WHOLE_BODY.put(inner);
    }
    Node run =
        context.helper(
            (generator ? "asyncGeneratorOver" : "asyncOver") + (machine ? "Machine" : "Generator"),
            inner);
    if (generator && Binding.isBound(function.getFirstChild())) {
      run.addChildToBack(Binding.of(function.getFirstChild()).ref());
    }
    function.getLastChild().addChildToBack(returning(at(offset(function), run)));
  }

  /** Makes the function a plain one, and returns its statements as a detached generator. */
  static Node moveBodyToGenerator(Node function, boolean leavesPrologue) {
    Node body = block();
    for (Node statement : children(function.getLastChild())) {
      if (!leavesPrologue || !Mark.PROLOGUE.isOn(statement)) {
        body.addChildToBack(statement.detach());
      }
    }
    Hoisting.shareParameters(function, body);
    function.setIsAsyncFunction(false);
    function.setIsGeneratorFunction(false);
    Node inner = Mark.SYNTHETIC_ARROW.put(arrow(body));
    inner.setIsGeneratorFunction(true);
    return inner;
  }

  private static void toYields(Context context, Node node, boolean generator) {
    for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
      if (!child.isFunction()) {
        toYields(context, child, generator);
      } else if (child.isArrowFunction()) {
        // Its parameters, like a declaration's name, follow the rules of the code around.
        toYields(context, child.getSecondChild(), generator);
      } else if (Shapes.isStatement(child)) {
        toYields(context, child.getFirstChild(), generator);
      }
    }
    if (node.isLabelName() && YIELD_LABELS.matcher(node.getString()).matches()) {
      Spellings.respell(node, "_" + node.getString());
    } else if (isCalledYield(node)) {
      avoidKeyword(context, node);
    } else if (node.isAwait()) {
      node.setToken(Token.YIELD);
      if (generator) {
        node.addChildToBack(context.helper("awaited", node.removeFirstChild()));
      }
    } else if (node.isYield() && node.isYieldAll()) {
      node.setYieldAll(false);
      node.addChildToBack(context.helper("delegated", node.removeFirstChild()));
    } else if (generator && node.isReturn() && node.hasChildren()) {
      node.addChildToBack(
          new Node(Token.YIELD, context.helper("awaited", node.removeFirstChild())));
    }
  }

  /** In sloppy code that is no generator, the word is a name like any other. */
  public static boolean isCalledYield(Node node) {
    return node.isName() && node.getString().equals(YIELD);
  }

  private static void avoidKeyword(Context context, Node name) {
    if (context.lowers(Syntax.GENERATORS)) {
      return;
    }
    if (!Binding.of(name).fixed) {
      Binding.of(name).name = "_" + YIELD;
    } else {
      context.program.warn(
          name,
          "this async function becomes a generator, where a global called 'yield' is a syntax error;"
              + " rename the variable");
    }
  }
}
