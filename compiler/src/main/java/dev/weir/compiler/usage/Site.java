package dev.weir.compiler.usage;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.builtins.BuiltIn;
import dev.weir.compiler.syntax.Ast;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Sighting;
import java.util.List;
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

  /** A test for {@code Array.prototype.at} guards any {@code .at}. */
  String subject() {
    return name.contains(BuiltIn.PROTOTYPE)
        ? name.substring(name.lastIndexOf('.'))
        : name.substring(name.startsWith(BuiltIn.NEW) ? BuiltIn.NEW.length() : 0);
  }

  /** Where {@code Intl.Segmenter} is there, so is {@code Intl}. */
  List<String> subjectsOfTest() {
    int dot = name.indexOf('.');
    return dot > 0 ? List.of(subject(), name.substring(0, dot)) : List.of(name);
  }
}
