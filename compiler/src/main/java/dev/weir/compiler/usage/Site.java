package dev.weir.compiler.usage;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.syntax.Ast;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Sighting;
import org.jspecify.annotations.Nullable;

/**
 * One place where a chunk has to do with a built-in, named as a use is.
 *
 * @param fold the one that it was sighted in, whose node is then given
 */
record Site(String name, Node node, Action action, int offset, @Nullable Fold fold) {
  enum Action {
    /** The code fails here without the built-in, unless a test keeps it away. */
    RELIES,
    /** Reads it, and does not fail if it is missing. */
    MENTIONS,
    TESTS,
    DEFINES
  }

  Site(String name, Node node, Action action) {
    this(name, node, action, Ast.offset(node), null);
  }

  static Site sighted(String name, Action action, Fold fold, Sighting sighting) {
    return new Site(name, fold.node, action, sighting.offset(), fold);
  }
}
