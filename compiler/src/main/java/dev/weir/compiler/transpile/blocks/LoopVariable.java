package dev.weir.compiler.transpile.blocks;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Shapes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code let} or {@code const} inside a loop, of which each turn has its own. */
final class LoopVariable {
  final Binding binding;

  /** How many closures lie around its scope. */
  final int depth;

  final List<Use> uses = new ArrayList<>();
  @Nullable Node declarator;
  boolean captured;

  /** Whether a closure made now would see its final value. */
  boolean settled;

  /** Whether writes belong to the next turn, as they do in the last part of a {@code for}. */
  boolean betweenTurns;

  /** Whether it can change after a closure has captured it, so that a copy would not do. */
  boolean needsBox;

  /** A use, with the outermost closure that lies between it and the variable's scope. */
  record Use(Node name, @Nullable Fold fold, @Nullable Node closure) {
    /** The name; or the uses that it stood for, if its fold is open or is to be opened. */
    List<Node> names(boolean opens) {
      if (fold == null || !(opens || fold.isOpen())) {
        return List.of(name);
      }
      List<Node> names = new ArrayList<>();
      for (Node part : fold.open(Fold.NONE)) {
        names.addAll(Shapes.all(part, Binding.of(name)::isNamedBy));
      }
      return names;
    }
  }

  LoopVariable(Binding binding, int depth) {
    this.binding = binding;
    this.depth = depth;
  }

  void use(Node name, @Nullable Node closure) {
    uses.add(new Use(name, Fold.is(name.getParent()) ? Fold.of(name.getParent()) : null, closure));
    captured |= closure != null;
    needsBox |= (closure != null && !settled) || (Shapes.isTarget(name) && !betweenTurns);
  }
}
