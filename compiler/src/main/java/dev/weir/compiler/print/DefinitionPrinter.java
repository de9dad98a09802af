package dev.weir.compiler.print;

import static dev.weir.compiler.print.Operators.ASSIGNMENT;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Identifiers;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Shapes;

/** Prints functions, classes and objects. */
final class DefinitionPrinter {
  private final Printer printer;
  private final Output out;

  DefinitionPrinter(Printer printer, Output out) {
    this.printer = printer;
    this.out = out;
  }

  void function(Node function) {
    out.map(function);
    if (function.isArrowFunction() && Output.isCopied(function)) {
      out.copy(function);
      return;
    }
    if (function.isAsyncFunction()) {
      out.word("async");
    }
    if (function.isArrowFunction()) {
      arrow(function);
      return;
    }
    out.word(function.isGeneratorFunction() ? "function*" : "function");
    out.space();
    if (Binding.isBound(function.getFirstChild())) {
      printer.expressions.name(function.getFirstChild());
    }
    parametersAndBody(function);
  }

  private void arrow(Node arrow) {
    out.syntax.add(Syntax.ARROW_FUNCTIONS);
    noteKind(arrow);
    Node parameters = arrow.getSecondChild();
    if (parameters.hasOneChild() && parameters.getFirstChild().isName()) {
      printer.expressions.name(parameters.getFirstChild());
    } else {
      printer.expressions.list('(', parameters.getFirstChild(), ')');
    }
    printer.expressions.infix("=>");
    Node body = arrow.getLastChild();
    if (body.isBlock()) {
      printer.block(body);
    } else {
      printer.expressions.arrowBodyStart = out.length();
      printer.expressions.print(body, ASSIGNMENT);
    }
  }

  private void noteKind(Node function) {
    if (function.isAsyncFunction()) {
      out.syntax.add(
          function.isGeneratorFunction() ? Syntax.ASYNC_GENERATORS : Syntax.ASYNC_FUNCTIONS);
    } else if (function.isGeneratorFunction()) {
      out.syntax.add(Syntax.GENERATORS);
    }
  }

  private void parametersAndBody(Node function) {
    if (Output.isCopied(function)) {
      out.copy(function);
      return;
    }
    noteKind(function);
    printer.expressions.list('(', function.getSecondChild().getFirstChild(), ')');
    out.space();
    printer.block(function.getLastChild());
  }

  void classDefinition(Node type) {
    out.syntax.add(Syntax.CLASSES);
    out.map(type);
    out.word("class");
    printer.expressions.print(type.getFirstChild(), ASSIGNMENT);
    if (!type.getSecondChild().isEmpty()) {
      out.word("extends");
      printer.expressions.print(type.getSecondChild(), Operators.MEMBER);
    }
    out.space();
    out.openBrace();
    for (Node member = type.getLastChild().getFirstChild();
        member != null;
        member = member.getNext()) {
      out.newline();
      if (Fold.is(member)) {
        out.copy(member);
        continue;
      }
      if (member.isBlock() || member.isStaticMember()) {
        out.word("static");
        out.space();
      }
      if (member.isBlock()) {
        out.syntax.add(Syntax.CLASS_STATIC_BLOCK);
        printer.block(member);
      } else if (Shapes.isField(member)) {
        field(member);
      } else {
        method(member);
      }
    }
    out.closeBrace();
  }

  private void field(Node field) {
    out.syntax.add(Syntax.CLASS_FIELDS);
    key(field);
    Node value = Shapes.fieldValue(field);
    if (value != null) {
      printer.expressions.infix("=");
      printer.expressions.print(value, ASSIGNMENT);
    }
    out.add(';');
  }

  private void method(Node member) {
    Node function = member.getLastChild();
    out.map(member);
    if (Shapes.isGetter(member) || Shapes.isSetter(member)) {
      out.word(Shapes.isGetter(member) ? "get" : "set");
    } else if (member.getParent().isObjectLit()) {
      out.syntax.add(Syntax.SHORTHAND_PROPERTIES);
    }
    if (function.isAsyncFunction()) {
      out.word("async");
    }
    if (function.isGeneratorFunction()) {
      out.add('*');
    }
    key(member);
    parametersAndBody(function);
  }

  void object(Node object) {
    if (object.isObjectPattern()) {
      out.syntax.add(Syntax.DESTRUCTURING);
    }
    out.openBrace();
    for (Node member = object.getFirstChild(); member != null; member = member.getNext()) {
      out.newline();
      if (member.isSpread() || member.isRest()) {
        out.syntax.add(Syntax.OBJECT_REST_SPREAD);
        printer.expressions.print(member, ASSIGNMENT);
      } else if (Shapes.isMethod(member)) {
        method(member);
      } else {
        property(member);
      }
      if (member.getNext() != null) {
        out.add(',');
      }
    }
    out.closeBrace();
  }

  private void property(Node member) {
    Node value = member.getLastChild();
    boolean shorthand = Mark.SHORTHAND.isOn(member) && out.style.contains(Style.SHORTHAND);
    Node variable = value.isDefaultValue() ? value.getFirstChild() : value;
    if (!shorthand
        || !variable.isName()
        || !Binding.of(variable).name.equals(member.getString())
        || !Identifiers.isAsciiName(member.getString())) {
      if (shorthand && member.getString().equals("__proto__")) {
        out.add("[\"__proto__\"]");
      } else {
        key(member);
      }
      out.add(':');
      out.space();
    }
    printer.expressions.print(value, ASSIGNMENT);
  }

  private void key(Node member) {
    out.map(member);
    if (Shapes.isComputed(member)) {
      if (member.getParent().isObjectLit()) {
        out.syntax.add(Syntax.COMPUTED_PROPERTIES);
      }
      out.add('[');
      printer.expressions.print(member.getFirstChild(), ASSIGNMENT);
      out.add(']');
    } else if (Shapes.isPrivate(member)) {
      out.name(member.getString());
    } else {
      plainKey(member.getString());
    }
  }

  private void plainKey(String key) {
    if (Identifiers.isAsciiName(key) || isIndex(key)) {
      out.word(key);
    } else {
      out.string(key);
    }
  }

  private static boolean isIndex(String key) {
    for (int i = 0; i < key.length(); i++) {
      if (key.charAt(i) < '0' || key.charAt(i) > '9') {
        return false;
      }
    }
    return key.length() == 1 || (key.length() > 1 && key.length() < 10 && key.charAt(0) != '0');
  }
}
