package dev.weir.compiler.usage;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Shapes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one scan has seen of a local variable. */
final class Variable {
  private final Object scan;
  private final Binding binding;
  private final List<Node> references = new ArrayList<>(2);
  private @Nullable Node initialValue;

  private Variable(Object scan, Binding binding) {
    this.scan = scan;
    this.binding = binding;
  }

  /** Notes a name of a local variable, be it a declaration or a reference. */
  static void note(Node name, Binding binding, Object scan) {
    Variable variable =
        binding.note instanceof Variable known && known.scan == scan
            ? known
            : new Variable(scan, binding);
    binding.note = variable;
    Node parent = name.getParent();
    if (name.hasChildren()) {
      variable.initialValue = name.getFirstChild();
    } else if ((parent.isFunction() || parent.isClass()) && parent.getFirstChild() == name) {
      variable.initialValue = parent;
    } else if (!parent.isParamList() && !Shapes.isDeclaration(parent)) {
      variable.references.add(name);
    }
  }

  /** The variable that a node names, if it is a local one. */
  static @Nullable Variable of(Node node) {
    return (node.isName() || node.isClass())
            && Binding.isBound(node)
            && Binding.of(node).note instanceof Variable variable
        ? variable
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

  List<Node> reads() {
    return references.stream().filter(name -> !Shapes.isTarget(name)).toList();
  }

  boolean isReassigned() {
    return binding.reassigned || binding.kind == Binding.Kind.PARAMETER;
  }

  /** Its value, if it only ever has one. */
  @Nullable Node onlyValue() {
    return isReassigned() ? null : initialValue;
  }
}
