package dev.weir.compiler.print;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.syntax.Binding;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A scope of the output, with the variables that it declares and those that it takes from outside.
 */
final class Scope {
  final Node node;
  final @Nullable Scope parent;
  final Scope function;
  final List<Variable> declared = new ArrayList<>();
  final List<Variable> outside = new ArrayList<>();
  final List<Scope> children = new ArrayList<>(0);

  /** The one-letter function names here and in nested scopes, as bits by {@link ShortNames}. */
  long letterNames;

  /** For a function that is to be copied, its uses of variables from outside. */
  @Nullable List<Node> captures;

  /** What the print stage knows about a binding. */
  static final class Variable {
    final Binding binding;
    @Nullable Scope home;
    @Nullable Scope lastSeenIn;
    int uses;

    Variable(Binding binding) {
      this.binding = binding;
    }
  }

  Scope(Node node, @Nullable Scope parent, boolean holdsVars) {
    this.node = node;
    this.parent = parent;
    this.function = holdsVars || parent == null ? this : parent.function;
    if (parent != null) {
      parent.children.add(this);
    }
  }

  void use(Variable variable) {
    if (variable.lastSeenIn != this) {
      variable.lastSeenIn = this;
      outside.add(variable);
    }
  }

  void declare(Variable variable) {
    if (variable.home == null) {
      variable.home = this;
      declared.add(variable);
    }
  }

  /**
   * Hands what was used but not declared here to the parent. Only now are all declarations known.
   */
  void close() {
    for (Variable variable : outside) {
      variable.lastSeenIn = this;
    }
    Scope next = parent;
    int kept = 0;
    for (Variable variable : outside) {
      if (variable.home != this && variable.lastSeenIn == this) {
        outside.set(kept++, variable);
        variable.lastSeenIn = next;
      }
    }
    outside.subList(kept, outside.size()).clear();
    if (next != null) {
      next.outside.addAll(outside);
      next.letterNames |= letterNames;
    }
  }
}
