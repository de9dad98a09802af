package dev.weir.compiler.transpile.blocks;

import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.declare;
import static dev.weir.compiler.syntax.Ast.noName;
import static dev.weir.compiler.syntax.Ast.offset;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.statement;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Spellings;
import dev.weir.compiler.transpile.tools.Context;
import java.util.HashSet;
import java.util.Set;

/**
 * A function declared in a block becomes a variable that is set when the block starts. In sloppy
 * code its old place also sets the {@code var} of the same name.
 *
 * <pre>
 * { a(); function a() {} }        { let a = function a() {}; a() }
 * </pre>
 */
final class BlockFunctions {
  private BlockFunctions() {}

  /** Moves the functions among the statements to the start of {@code scope}. */
  static void lower(Context context, Node statements, Node scope) {
    Node last = null;
    Set<Binding> declared = null;
    for (Node child = statements.getFirstChild(); child != null; ) {
      Node next = child.getNext();
      if (child.isFunction()) {
        Binding variable = Binding.of(child.getFirstChild());
        Binding outside = context.program.sloppyBlockFunctions.get(child.getFirstChild());
        if (outside != null && outside != variable) {
          declare(Token.VAR, outside, variable.ref()).insertBefore(child);
        }
        declared = declared == null ? new HashSet<>() : declared;
        boolean repeats = !declared.add(variable);
        variable.reassigned |= repeats;
        Node moved =
            toVariable(child.detach(), variable.kind == Binding.Kind.LET ? Token.LET : Token.VAR);
        if (repeats) {
          moved = statement(assign(variable.ref(), moved.getFirstFirstChild().detach()));
        }
        if (last == null) {
          scope.addChildToFront(moved);
        } else {
          moved.insertAfter(last);
        }
        last = moved;
      }
      child = next;
    }
  }

  /** Turns a detached declaration into a variable that holds the function. */
  static Node toVariable(Node function, Token kind) {
    Binding variable = Binding.of(function.getFirstChild());
    replace(function.getFirstChild(), noName());
    Spellings.infer(variable.bind(function), variable.name);
    return at(offset(function), declare(kind, variable, function));
  }
}
