package dev.weir.compiler.parse;

import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.declarator;
import static dev.weir.compiler.syntax.Ast.empty;
import static dev.weir.compiler.syntax.Ast.offset;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.string;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Program;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.syntax.Spellings;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Imports and exports, reduced to the three forms that the {@code syntax} package describes. */
final class ModuleItems {
  private final Parser parser;
  private final Lexer lexer;
  private final Set<String> exported = new HashSet<>();
  private int forwarded;

  ModuleItems(Parser parser, Lexer lexer) {
    this.parser = parser;
    this.lexer = lexer;
  }

  /** Parses an import or export into the module, if one starts here. */
  boolean item(Node module) {
    if (lexer.kind == Kind.EXPORT) {
      exportDeclaration(module);
      return true;
    }
    if (lexer.kind == Kind.IMPORT) {
      Kind next = lexer.peek(1).kind();
      if (next != Kind.OPEN_PAREN && next != Kind.DOT) {
        module.addChildToBack(importDeclaration());
        return true;
      }
    }
    return false;
  }

  private Node importDeclaration() {
    Node declaration = lexer.take(Token.IMPORT);
    Node items = new Node(Token.IMPORT_SPECS);
    declaration.addChildToBack(items);
    if (lexer.kind != Kind.STRING) {
      boolean hasDefault = lexer.kind == Kind.IDENTIFIER;
      if (hasDefault) {
        items.addChildToBack(
            new Node(Token.IMPORT_SPEC, string("default"), parser.primaries.name()));
      }
      if (!hasDefault || lexer.eat(Kind.COMMA)) {
        importList(items);
      }
      lexer.expect("from");
    }
    return source(declaration);
  }

  private void importList(Node items) {
    if (lexer.eat(Kind.STAR)) {
      lexer.expect("as");
      items.addChildToBack(new Node(Token.IMPORT_STAR, parser.primaries.name()));
      return;
    }
    lexer.expect(Kind.OPEN_BRACE, "{");
    while (!lexer.eat(Kind.CLOSE_BRACE)) {
      boolean renamed = lexer.kind != Kind.IDENTIFIER || lexer.peek(1).word().equals("as");
      Node outside = renamed ? outsideName() : string(lexer.word.text);
      if (renamed) {
        lexer.expect("as");
      }
      items.addChildToBack(new Node(Token.IMPORT_SPEC, outside, parser.primaries.name()));
      lexer.endItem(Kind.CLOSE_BRACE, "}");
    }
  }

  /** A name by which other modules know something. */
  private Node outsideName() {
    if (lexer.kind == Kind.STRING) {
      parser.uses(Syntax.QUOTED_MODULE_NAMES);
      return parser.primaries.stringLiteral();
    }
    if (!lexer.kind.isWord()) {
      throw lexer.expected("a name");
    }
    return lexer.takeWord(Token.STRINGLIT);
  }

  private Node source(Node declaration) {
    declaration.addChildToBack(parser.primaries.stringLiteral());
    if (lexer.kind == Kind.WITH || (lexer.is("assert") && !lexer.newlineBefore)) {
      parser.uses(Syntax.IMPORT_ATTRIBUTES);
      lexer.next();
      if (lexer.kind != Kind.OPEN_BRACE) {
        throw lexer.expected("'{'");
      }
      Node attributes = parser.members.objectLiteral();
      for (Node attribute : children(attributes)) {
        if (!attribute.isStringKey() || !attribute.getFirstChild().isStringLit()) {
          throw new ChunkException(offset(attribute), "an import attribute must be a string");
        }
      }
      declaration.addChildToBack(attributes);
    }
    lexer.endStatement();
    return declaration;
  }

  private void exportDeclaration(Node module) {
    Node export = lexer.take(Token.EXPORT);
    Node items = new Node(Token.EXPORT_SPECS);
    if (lexer.eat(Kind.STAR)) {
      if (!lexer.eat("as")) {
        lexer.expect("from");
        export.addChildToBack(empty());
        module.addChildToBack(source(export));
        return;
      }
      parser.uses(Syntax.EXPORT_NAMESPACE_FROM);
      Node local = forwardedName();
      add(items, local.cloneNode(), outsideName());
      forward(module, export, new Node(Token.IMPORT_SPECS, new Node(Token.IMPORT_STAR, local)));
    } else if (lexer.kind == Kind.OPEN_BRACE) {
      exportList(module, export, items);
    } else if (lexer.eat(Kind.DEFAULT)) {
      Node declaration = defaultExport();
      module.addChildToBack(declaration);
      add(items, declaration.getFirstChild().cloneNode(), at(offset(export), string("default")));
    } else {
      module.addChildToBack(exportedDeclaration(items));
    }
    export.addChildToBack(items);
    module.addChildToBack(export);
  }

  private Node exportedDeclaration(Node items) {
    int start = lexer.start;
    Node declaration = parser.statements.item();
    Consumer<Node> export =
        name -> add(items, name.cloneNode(), at(offset(name), string(name.getString())));
    if (declaration.isFunction() || declaration.isClass()) {
      export.accept(declaration.getFirstChild());
    } else if (Shapes.isDeclaration(declaration) && !Mark.USING.isOn(declaration)) {
      Shapes.forEachTarget(declaration, export);
    } else {
      throw new ChunkException(start, "expected a declaration after 'export'");
    }
    return declaration;
  }

  private void exportList(Node module, Node export, Node items) {
    lexer.next();
    while (!lexer.eat(Kind.CLOSE_BRACE)) {
      Node local = outsideName();
      add(items, local, lexer.eat("as") ? outsideName() : local.cloneNode());
      lexer.endItem(Kind.CLOSE_BRACE, "}");
    }
    if (!lexer.is("from")) {
      children(items).forEach(item -> item.getFirstChild().setToken(Token.NAME));
      lexer.endStatement();
      return;
    }
    Node imports = new Node(Token.IMPORT_SPECS);
    for (Node item : children(items)) {
      Node local = forwardedName();
      imports.addChildToBack(new Node(Token.IMPORT_SPEC, item.removeFirstChild(), local));
      item.addChildToFront(local.cloneNode());
    }
    forward(module, export, imports);
  }

  private void forward(Node module, Node export, Node imports) {
    lexer.expect("from");
    module.addChildToBack(source(at(offset(export), new Node(Token.IMPORT, imports))));
  }

  private Node forwardedName() {
    return Spellings.node(Token.NAME, "*" + forwarded++);
  }

  private Node defaultExport() {
    Node name = at(lexer.start, Spellings.node(Token.NAME, Program.DEFAULT_EXPORT));
    if (parser.statements.atFunction()) {
      Node function = parser.statements.functionDeclaration(true);
      if (function.getFirstChild().getString().isEmpty()) {
        replace(function.getFirstChild(), name);
      }
      return function;
    }
    if (lexer.kind == Kind.CLASS) {
      Node type = parser.members.classDefinition(false);
      return type.getFirstChild().isName() ? type : new Node(Token.VAR, declarator(name, type));
    }
    Node value = parser.expressions.assignment();
    lexer.endStatement();
    return new Node(Token.VAR, declarator(name, value));
  }

  private void add(Node items, Node local, Node outside) {
    if (!exported.add(outside.getString())) {
      throw new ChunkException(offset(outside), "'" + outside.getString() + "' is exported twice");
    }
    items.addChildToBack(new Node(Token.EXPORT_SPEC, local, outside));
  }
}
