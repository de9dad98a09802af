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
  private static final Variable[] NO_VARIABLES = {};

  final Node node;
  final @Nullable Scope parent;
  final Scope function;
  final List<Variable> declared = new ArrayList<>();

  /** Known once it is closed, and only if it may have something to name. */
  Variable[] outside = NO_VARIABLES;

  /** One-letter names that a new variable had better not have, as bits by {@link ShortNames}. */
  long letterNames;

  /** Whether a variable of it, or of a scope around it, has lost the author's name. */
  boolean respells;

  /** For a function that is to be copied, its uses of variables from outside. */
  @Nullable List<Node> captures;

  /** Where its part of the uses in {@link Scopes} begins, while it is open. */
  int firstUse;

  /** What the print stage knows about a binding. */
  static final class Variable {
    final Binding binding;
    @Nullable Scope home;
    @Nullable Scope lastSeenIn;
    int uses;

    /** The pass over a list that met it last. */
    int sweep;

    Variable(Binding binding) {
      this.binding = binding;
    }
  }

  Scope(Node node, @Nullable Scope parent, boolean holdsVars) {
    this.node = node;
    this.parent = parent;
    this.function = holdsVars || parent == null ? this : parent.function;
  }

  void declare(Variable variable) {
    if (variable.home == null) {
      variable.home = this;
      declared.add(variable);
    }
  }
}
