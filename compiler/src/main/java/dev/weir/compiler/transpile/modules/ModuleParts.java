package dev.weir.compiler.transpile.modules;

import static dev.weir.compiler.syntax.Ast.children;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.syntax.Binding;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A module's imports and exports, taken out of its tree.
 *
 * @param dependencies one for each distinct specifier, in order
 * @param exports variables by exported name, sorted as a namespace's keys are
 */
record ModuleParts(List<Dependency> dependencies, Map<String, Binding> exports) {

  /** What is taken from one other module. */
  static final class Dependency {
    final Node specifier;
    final Map<Binding, String> names = new LinkedHashMap<>();
    final List<Binding> namespaces = new ArrayList<>();
    boolean isForwarded;

    Dependency(Node specifier) {
      this.specifier = specifier;
    }
  }

  static ModuleParts takeFrom(Node module) {
    Map<String, Dependency> dependencies = new LinkedHashMap<>();
    Map<String, Binding> exports = new TreeMap<>();
    for (Node item : children(module)) {
      if (!item.isImport() && !item.isExport()) {
        continue;
      }
      Node list = item.detach().getFirstChild();
      if (list.isExportSpecs()) {
        children(list)
            .forEach(
                pair ->
                    exports.put(pair.getLastChild().getString(), Binding.of(pair.getFirstChild())));
        continue;
      }
      Node specifier = list.getNext().detach();
      Dependency dependency =
          dependencies.computeIfAbsent(specifier.getString(), key -> new Dependency(specifier));
      dependency.isForwarded |= item.isExport();
      for (Node pair : children(list)) {
        if (pair.isImportStar()) {
          dependency.namespaces.add(Binding.of(pair.getFirstChild()));
        } else {
          dependency.names.put(Binding.of(pair.getLastChild()), pair.getFirstChild().getString());
        }
      }
    }
    return new ModuleParts(List.copyOf(dependencies.values()), exports);
  }
}
