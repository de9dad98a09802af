package dev.weir.compiler.print;

import static dev.weir.compiler.print.Operators.SEQUENCE;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Program;
import dev.weir.compiler.syntax.Shapes;
import java.util.Set;

/** Prints a program whose variables have been named. This class prints the statements. */
public final class Printer {
  final ExpressionPrinter expressions;
  final DefinitionPrinter definitions;
  private final ModulePrinter modules;
  private final Output out;

  /** The last statement's semicolon, which a closing brace makes needless. */
  private boolean owesSemicolon;

  private Printer(Program program, Set<Style> style) {
    out = new Output(style, program);
    expressions = new ExpressionPrinter(this, out, program.source);
    definitions = new DefinitionPrinter(this, out);
    modules = new ModulePrinter(this, out);
  }

  public static Printed print(Program program, Set<Style> style) {
    Printer printer = new Printer(program, style);
    if (style.contains(Style.HASHBANG) && !program.comments.hashbang().isEmpty()) {
      printer.out.comment(program.comments.hashbang());
    }
    program.comments.licences().forEach(printer.out::comment);
    printer.statements(program.root);
    printer.paySemicolon();
    printer.out.add('\n');
    return printer.out.finish();
  }

  void block(Node block) {
    boolean outer = expressions.inLoopStart;
    expressions.inLoopStart = false;
    out.openBrace();
    statements(block);
    closeBrace();
    expressions.inLoopStart = outer;
  }

  private void closeBrace() {
    if (out.readable) {
      paySemicolon();
    }
    owesSemicolon = false;
    out.closeBrace();
  }

  private void paySemicolon() {
    if (owesSemicolon) {
      out.add(';');
      owesSemicolon = false;
    }
  }

  private void statements(Node parent) {
    if (parent.isUseStrict()) {
      out.newline();
      out.string("use strict");
      owesSemicolon = true;
    }
    boolean afterVar = false;
    for (Node statement = parent.getFirstChild();
        statement != null;
        statement = statement.getNext()) {
      if (afterVar && statement.isVar() && !out.readable) {
        out.add(',');
        owesSemicolon = false;
        declarators(statement);
        owesSemicolon = true;
      } else if (statement.isBlock() && !Scopes.declaresLexically(statement)) {
        statements(statement);
      } else if (!statement.isEmpty()) {
        paySemicolon();
        out.newline();
        statement(statement);
      }
      afterVar = statement.isVar();
    }
  }

  private void statement(Node node) {
    out.map(node);
    switch (node.getToken()) {
      case FUNCTION -> definitions.function(node);
      case CLASS -> definitions.classDefinition(node);
      case BLOCK -> block(node);
      case IF -> ifStatement(node);
      case FOR, FOR_IN, FOR_OF, FOR_AWAIT_OF -> forStatement(node);
      case WHILE, WITH -> {
        head(node.isWhile() ? "while" : "with", node.getFirstChild());
        body(node.getLastChild());
      }
      case TRY -> tryStatement(node);
      case PLACEHOLDER1 -> {
        out.copy(node);
        owesSemicolon = Fold.of(node).needsSemicolon;
      }
      case SWITCH -> switchStatement(node);
      case LABEL -> {
        out.name(node.getFirstChild().getString());
        out.add(':');
        body(node.getLastChild());
      }
      default -> {
        simpleStatement(node);
        owesSemicolon = true;
      }
    }
  }

  private void simpleStatement(Node node) {
    switch (node.getToken()) {
      case EXPR_RESULT -> {
        Node value = node.getFirstChild();
        // The directive is a flag, so this string was none and must not become one.
        boolean looksStrict = value.isStringLit() && value.getString().equals("use strict");
        expressions.statementStart = out.length();
        expressions.print(value, looksStrict ? Integer.MAX_VALUE : SEQUENCE);
      }
      case VAR, LET, CONST -> declaration(node);
      case RETURN, THROW -> {
        out.word(node.isReturn() ? "return" : "throw");
        if (node.hasChildren()) {
          out.space();
          expressions.print(node.getFirstChild(), SEQUENCE);
        }
      }
      case BREAK, CONTINUE -> {
        out.word(node.isBreak() ? "break" : "continue");
        if (node.hasChildren()) {
          out.name(node.getFirstChild().getString());
        }
      }
      case DO -> {
        out.word("do");
        body(node.getFirstChild());
        paySemicolon();
        out.space();
        head("while", node.getLastChild());
      }
      case DEBUGGER -> out.word("debugger");
      case IMPORT -> modules.importDeclaration(node);
      case EXPORT -> modules.exportDeclaration(node);
      case EMPTY -> {}
      default ->
          throw new IllegalStateException("cannot print " + node.getToken() + " as a statement");
    }
  }

  private void declaration(Node node) {
    if (Mark.USING.isOn(node)) {
      out.syntax.add(Syntax.USING);
      out.word(Mark.AWAIT_USING.isOn(node) ? "await using" : "using");
    } else if (node.isVar()) {
      out.word("var");
    } else {
      out.syntax.add(Syntax.BLOCK_SCOPING);
      out.word(node.isLet() ? "let" : "const");
    }
    out.space();
    declarators(node);
  }

  private void declarators(Node declaration) {
    for (Node item = declaration.getFirstChild(); item != null; item = item.getNext()) {
      expressions.print(item.isName() ? item : item.getFirstChild(), Operators.MEMBER);
      Node value = item.isName() ? item.getFirstChild() : item.getSecondChild();
      if (value != null) {
        expressions.infix("=");
        expressions.print(value, Operators.ASSIGNMENT);
      }
      if (item.getNext() != null) {
        out.comma();
      }
    }
  }

  private void head(String keyword, Node value) {
    out.word(keyword);
    out.space();
    out.add('(');
    expressions.print(value, SEQUENCE);
    out.add(')');
  }

  private void body(Node body) {
    out.space();
    if (!body.isBlock() || !needsNoBraces(body)) {
      statement(body);
    } else if (body.hasChildren()) {
      if (body.getFirstChild().isBlock()) {
        body(body.getFirstChild());
      } else {
        statement(body.getFirstChild());
      }
    } else {
      out.add(';');
    }
  }

  private boolean needsNoBraces(Node block) {
    return !out.readable && block.hasZeroOrOneChild() && !Scopes.declaresLexically(block);
  }

  private void ifStatement(Node node) {
    head("if", node.getFirstChild());
    Node then = node.getSecondChild();
    Node otherwise = then.getNext();
    if (otherwise != null && wouldTakeElse(then)) {
      statement(then);
    } else {
      body(then);
    }
    if (otherwise != null) {
      paySemicolon();
      out.space();
      out.word("else");
      body(
          otherwise.hasOneChild() && otherwise.getFirstChild().isIf()
              ? otherwise.getFirstChild()
              : otherwise);
    }
  }

  private boolean wouldTakeElse(Node statement) {
    return switch (statement.getToken()) {
      case BLOCK ->
          needsNoBraces(statement)
              && statement.hasChildren()
              && wouldTakeElse(statement.getFirstChild());
      case PLACEHOLDER1 -> true;
      case IF -> statement.hasTwoChildren() || wouldTakeElse(statement.getLastChild());
      case FOR, FOR_IN, FOR_OF, FOR_AWAIT_OF, WHILE, WITH, LABEL ->
          wouldTakeElse(statement.getLastChild());
      default -> false;
    };
  }

  private void forStatement(Node loop) {
    out.word(loop.isForAwaitOf() ? "for await" : "for");
    out.space();
    out.add('(');
    Node first = loop.getFirstChild();
    expressions.inLoopStart = true;
    if (Shapes.isDeclaration(first)) {
      declaration(first);
    } else if (loop.isForOf() && first.isName() && Binding.of(first).name.equals("async")) {
      out.add("(async)");
    } else {
      expressions.print(first, SEQUENCE);
    }
    expressions.inLoopStart = false;
    if (loop.isVanillaFor()) {
      for (Node part = first.getNext(); part != loop.getLastChild(); part = part.getNext()) {
        out.add(';');
        out.space();
        expressions.print(part, SEQUENCE);
      }
    } else {
      if (!loop.isForIn()) {
        out.syntax.add(loop.isForOf() ? Syntax.FOR_OF : Syntax.ASYNC_GENERATORS);
      }
      expressions.infix(loop.isForIn() ? "in" : "of");
      expressions.print(first.getNext(), Operators.ASSIGNMENT);
    }
    out.add(')');
    body(loop.getLastChild());
  }

  private void tryStatement(Node node) {
    out.word("try");
    out.space();
    block(node.getFirstChild());
    Node handler = node.getSecondChild().getFirstChild();
    if (handler != null) {
      out.space();
      if (handler.getFirstChild().isEmpty()) {
        out.syntax.add(Syntax.OPTIONAL_CATCH_BINDING);
        out.word("catch");
      } else {
        head("catch", handler.getFirstChild());
      }
      out.space();
      block(handler.getLastChild());
    }
    if (node.hasXChildren(3)) {
      expressions.infix("finally");
      block(node.getLastChild());
    }
  }

  private void switchStatement(Node node) {
    head("switch", node.getFirstChild());
    out.space();
    out.openBrace();
    for (Node clause = node.getLastChild().getFirstChild();
        clause != null;
        clause = clause.getNext()) {
      paySemicolon();
      out.newline();
      out.word(clause.isCase() ? "case" : "default");
      if (clause.isCase()) {
        out.space();
        expressions.print(clause.getFirstChild(), SEQUENCE);
      }
      out.add(':');
      out.indent(1);
      statements(clause.getLastChild());
      out.indent(-1);
    }
    closeBrace();
  }
}
