package dev.weir.compiler.usage;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Index;
import dev.weir.compiler.syntax.Shapes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Questions about a local variable. */
record Variable(Binding binding) {
  /** The variable that a node names, if it is a local one. */
  static @Nullable Variable of(Node node) {
    return (node.isName() || node.isClass())
            && Binding.isBound(node)
            && Binding.of(node).kind != Binding.Kind.GLOBAL
        ? new Variable(Binding.of(node))
        : null;
  }

  /** The variable that an expression's value is put in, if any. */
  static @Nullable Variable receiving(Node value) {
    Node parent = value.getParent();
    if (parent.isName()) {
      return of(parent);
    }
    boolean assigned = parent.isAssign() || parent.isDefaultValue();
    return assigned && parent.getLastChild() == value ? of(parent.getFirstChild()) : null;
  }

  /** The variable by which other code reaches a function or a class, if any. */
  static @Nullable Variable naming(Node definition) {
    if (!Shapes.isStatement(definition)) {
      return receiving(definition);
    }
    return of(definition.isClass() ? definition : definition.getFirstChild());
  }

  /** Each lies within the declaration of its function. */
  List<Node> reads(Index index) {
    for (Node name : index.uses(binding)) {
      if (name.hasParent() && Fold.declares(name.getParent())) {
        Fold.open(name.getParent());
      }
    }
    return index.uses(binding).stream().filter(name -> !Shapes.isTarget(name)).toList();
  }

  boolean isReassigned() {
    return binding.reassigned || binding.kind == Binding.Kind.PARAMETER;
  }

  /** Its value, if it only ever has one. */
  @Nullable Node onlyValue() {
    return isReassigned() ? null : binding.definition;
  }
}
