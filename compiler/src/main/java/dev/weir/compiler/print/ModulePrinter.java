package dev.weir.compiler.print;

import static dev.weir.compiler.syntax.Ast.children;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Identifiers;
import dev.weir.compiler.syntax.Shapes;
import java.util.List;

/** Prints imports and exports. */
final class ModulePrinter {
  private final Printer printer;
  private final Output out;

  ModulePrinter(Printer printer, Output out) {
    this.printer = printer;
    this.out = out;
  }

  void importDeclaration(Node declaration) {
    out.word("import");
    out.space();
    List<Node> items = children(declaration.getFirstChild());
    boolean binds = !items.isEmpty();
    if (binds && isDefault(items.getFirst())) {
      printer.expressions.name(items.removeFirst().getLastChild());
      if (!items.isEmpty()) {
        out.comma();
      }
    }
    if (!items.isEmpty() && items.getFirst().isImportStar()) {
      out.add('*');
      printer.expressions.infix("as");
      printer.expressions.name(items.getFirst().getFirstChild());
    } else if (!items.isEmpty()) {
      pairs(items);
    }
    if (binds) {
      printer.expressions.infix("from");
    }
    source(declaration.getSecondChild());
  }

  private static boolean isDefault(Node item) {
    return item.isImportSpec() && item.getFirstChild().getString().equals("default");
  }

  void exportDeclaration(Node declaration) {
    out.word("export");
    out.space();
    Node what = declaration.getFirstChild();
    if (what.isExportSpecs()) {
      pairs(children(what));
    } else if (what.isEmpty()) {
      out.add('*');
      printer.expressions.infix("from");
      source(declaration.getSecondChild());
    } else {
      out.word("default");
      out.space();
      if (what.isFunction() && Shapes.isAnonymous(what)) {
        printer.definitions.function(what);
      } else {
        printer.expressions.statementStart = out.length();
        printer.expressions.print(what, Operators.ASSIGNMENT);
      }
    }
  }

  private void pairs(List<Node> items) {
    out.add('{');
    for (Node item : items) {
      if (out.last() != '{') {
        out.comma();
      }
      side(item.getFirstChild());
      String first = spelling(item.getFirstChild());
      if (!first.equals(spelling(item.getLastChild())) || !Identifiers.isAsciiName(first)) {
        printer.expressions.infix("as");
        side(item.getLastChild());
      }
    }
    out.add('}');
  }

  private static String spelling(Node side) {
    return side.isName() ? Binding.of(side).name : side.getString();
  }

  private void side(Node side) {
    String name = spelling(side);
    if (side.isName()) {
      printer.expressions.name(side);
    } else if (!name.isEmpty()
        && Identifiers.isStart(name.codePointAt(0))
        && name.codePoints().allMatch(Identifiers::isPart)) {
      out.name(name);
    } else {
      out.string(name);
    }
  }

  private void source(Node specifier) {
    out.map(specifier);
    out.string(specifier);
    if (specifier.getNext() != null) {
      printer.expressions.infix("with");
      printer.definitions.object(specifier.getNext());
    }
  }
}
