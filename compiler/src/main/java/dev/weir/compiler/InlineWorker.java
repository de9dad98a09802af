package dev.weir.compiler;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.syntax.Spellings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A worker whose code stands in a string, as Vite writes it for {@code ?worker&inline}.
 *
 * <pre>
 * new Worker("data:text/javascript," + encodeURIComponent(code), options)
 * </pre>
 *
 * @param starter the function that starts it, by that URL or by a blob's
 */
record InlineWorker(Node code, Node starter) {
  private static final String OF_MODULE = "URL.revokeObjectURL(import.meta.url);";

  /** Null unless the {@code new} has that form. */
  static @Nullable InlineWorker startedBy(Node start, Node root) {
    Node url = start.getSecondChild();
    if (url == null
        || !url.isAdd()
        || !url.getFirstChild().isStringLit()
        || !url.getFirstChild().getString().startsWith("data:text/javascript")
        || !url.getLastChild().isCall()
        || !url.getLastChild().hasTwoChildren()
        || !Binding.isGlobal(url.getLastChild().getFirstChild(), "encodeURIComponent")) {
      return null;
    }
    Fold.openAll(root);
    Node given = url.getLastChild().getLastChild();
    Node code = given.isName() ? onlyValue(Binding.of(given), root) : given;
    Node starter = start;
    while (!starter.isFunction() && starter.hasParent()) {
      starter = starter.getParent();
    }
    return code != null && code.isStringLit() ? new InlineWorker(code, starter) : null;
  }

  private static @Nullable Node onlyValue(Binding variable, Node root) {
    List<Node> values = new ArrayList<>();
    for (Node name : Shapes.all(root, variable::isNamedBy)) {
      if (name.hasChildren() || Shapes.isTarget(name)) {
        values.add(name.hasChildren() ? name.getFirstChild() : name.getParent().getLastChild());
      }
    }
    return values.size() == 1 ? values.getFirst() : null;
  }

  /** The entries of its options that make it a module. */
  List<Node> moduleTypes() {
    return Shapes.all(
        starter,
        it ->
            it.isStringKey()
                && it.getString().equals("type")
                && isText(it.getFirstChild(), "module")
                && it.getGrandparent().isNew());
  }

  /** Also empties the blob's first line, which only a module can run. */
  void makeClassic(Node root) {
    moduleTypes().forEach(Node::detach);
    Shapes.all(root, it -> isText(it, OF_MODULE)).forEach(line -> Spellings.respell(line, ""));
  }

  private static boolean isText(Node node, String text) {
    return node.isStringLit() && node.getString().equals(text);
  }
}
