package dev.weir.compiler.parse;

import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.empty;
import static dev.weir.compiler.syntax.Ast.offset;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Numbers;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.syntax.Spellings;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Object literals and classes. */
final class Members {
  private final Parser parser;
  private final Lexer lexer;

  /** A member up to the end of its key. {@code word} is set if the key could be a variable. */
  private record Head(
      Node member, Form form, boolean async, boolean generator, @Nullable Word word) {
    boolean isPlain() {
      return form == Form.PLAIN && !async && !generator;
    }
  }

  private enum Form {
    PLAIN,
    GETTER,
    SETTER
  }

  Members(Parser parser, Lexer lexer) {
    this.parser = parser;
    this.lexer = lexer;
  }

  Node objectLiteral() {
    Node object = lexer.take(Token.OBJECTLIT);
    boolean outer = parser.expressions.allowsIn;
    parser.expressions.allowsIn = true;
    while (!lexer.eat(Kind.CLOSE_BRACE)) {
      object.addChildToBack(objectMember());
      boolean comma = lexer.kind == Kind.COMMA;
      lexer.endItem(Kind.CLOSE_BRACE, "}");
      if (comma && lexer.kind == Kind.CLOSE_BRACE) {
        object.setTrailingComma(true);
      }
    }
    parser.expressions.allowsIn = outer;
    return object;
  }

  private Node objectMember() {
    if (lexer.kind == Kind.ELLIPSIS) {
      parser.uses(Syntax.OBJECT_REST_SPREAD);
      Node spread = lexer.take(Token.OBJECT_SPREAD);
      spread.addChildToBack(parser.expressions.assignmentOrPattern());
      return spread;
    }
    Head head = head();
    Node member = head.member();
    if (Shapes.isPrivate(member)) {
      throw new ChunkException(offset(member), "a private name is allowed only in a class");
    }
    if (!head.isPlain() || lexer.kind == Kind.OPEN_PAREN) {
      if (head.form() == Form.PLAIN) {
        lexer.uses(Syntax.SHORTHAND_PROPERTIES, offset(member));
      }
      return method(head, false);
    }
    if (lexer.eat(Kind.COLON)) {
      member.addChildToBack(parser.expressions.assignmentOrPattern());
      return member;
    }
    Word word = head.word();
    if (word == null) {
      throw lexer.expected("':'");
    }
    parser.uses(Syntax.SHORTHAND_PROPERTIES);
    parser.primaries.requireUnreserved(word, offset(member));
    Node value = at(offset(member), word.node(Token.NAME));
    if (lexer.kind == Kind.ASSIGN) {
      parser.patterns.noteShorthandDefault();
      lexer.next();
      value = assign(value, parser.expressions.assignment());
    }
    member.addChildToBack(value);
    return Mark.SHORTHAND.put(member);
  }

  Node classDefinition(boolean declaration) {
    int entered = parser.enter();
    parser.uses(Syntax.CLASSES);
    if (declaration) {
      lexer.changesWith(Syntax.BLOCK_SCOPING, lexer.start);
    }
    boolean outerStrict = parser.strict;
    boolean outerIn = parser.expressions.allowsIn;
    parser.strict = true;
    parser.expressions.allowsIn = true;
    Node type = lexer.take(Token.CLASS);
    type.addChildToBack(
        declaration || lexer.kind == Kind.IDENTIFIER ? parser.primaries.name() : empty());
    boolean derived = lexer.eat(Kind.EXTENDS);
    type.addChildToBack(
        derived ? parser.expressions.subscripts(parser.primaries.primary(), true) : empty());
    Node members = new Node(Token.CLASS_MEMBERS);
    lexer.expect(Kind.OPEN_BRACE, "{");
    while (lexer.kind != Kind.CLOSE_BRACE) {
      if (!lexer.eat(Kind.SEMICOLON)) {
        Node folded = parser.folds.methods();
        members.addChildToBack(folded != null ? folded : classMember(derived));
      }
    }
    type.addChildToBack(members);
    parser.strict = outerStrict;
    parser.expressions.allowsIn = outerIn;
    lexer.next();
    return parser.leave(entered, type);
  }

  Node classMember(boolean derived) {
    boolean isStatic = lexer.is("static") && startsMember(lexer.peek(1).kind());
    if (isStatic) {
      lexer.next();
      if (lexer.kind == Kind.OPEN_BRACE) {
        parser.uses(Syntax.CLASS_STATIC_BLOCK);
        return parser.functions.initialiser(parser.statements::block);
      }
    }
    Head head = head();
    Node member = head.member();
    member.setStaticMember(isStatic);
    if (!head.isPlain() || lexer.kind == Kind.OPEN_PAREN) {
      if (Shapes.isPrivate(member)) {
        parser.uses(Syntax.PRIVATE_METHODS);
      }
      boolean constructor =
          !isStatic && member.isStringKey() && member.getString().equals("constructor");
      return method(head, constructor && derived);
    }
    parser.uses(Syntax.CLASS_FIELDS);
    member.setToken(member.isComputedProp() ? Token.COMPUTED_FIELD_DEF : Token.MEMBER_FIELD_DEF);
    if (lexer.eat(Kind.ASSIGN)) {
      member.addChildToBack(parser.functions.initialiser(parser.expressions::assignment));
    }
    lexer.endStatement();
    return member;
  }

  private static boolean startsMember(Kind kind) {
    return startsKey(kind) || kind == Kind.STAR || kind == Kind.OPEN_BRACE;
  }

  private static boolean startsKey(Kind kind) {
    return switch (kind) {
      case STRING, NUMBER, BIGINT, PRIVATE_NAME, OPEN_BRACKET -> true;
      default -> kind.isWord();
    };
  }

  private Head head() {
    Form form = Form.PLAIN;
    boolean async = false;
    if (lexer.is("get") || lexer.is("set")) {
      if (startsKey(lexer.peek(1).kind())) {
        form = lexer.is("get") ? Form.GETTER : Form.SETTER;
        lexer.next();
      }
    } else if (lexer.is("async")) {
      Lexer.Next next = lexer.peek(1);
      async = !next.newlineBefore() && (startsKey(next.kind()) || next.kind() == Kind.STAR);
      if (async) {
        lexer.next();
      }
    }
    boolean generator = form == Form.PLAIN && lexer.eat(Kind.STAR);
    Word word = lexer.kind == Kind.IDENTIFIER ? lexer.word : null;
    return new Head(key(), form, async, generator, word);
  }

  private Node key() {
    if (lexer.kind.isWord() || lexer.kind == Kind.PRIVATE_NAME) {
      return lexer.takeWord(Token.STRING_KEY);
    }
    if (lexer.kind == Kind.OPEN_BRACKET) {
      parser.uses(Syntax.COMPUTED_PROPERTIES);
      Node computed = lexer.take(Token.COMPUTED_PROP);
      computed.addChildToBack(parser.expressions.assignment());
      lexer.expect(Kind.CLOSE_BRACKET, "]");
      return computed;
    }
    if (!startsKey(lexer.kind)) {
      throw lexer.expected("a property name");
    }
    String text =
        lexer.kind == Kind.NUMBER
            ? Numbers.toText(lexer.number)
            : Objects.requireNonNull(lexer.value);
    Node key = at(lexer.start, Spellings.node(Token.STRING_KEY, text));
    lexer.next();
    return key;
  }

  private Node method(Head head, boolean derivedConstructor) {
    Node member = head.member();
    if (member.isComputedProp()) {
      member.putBooleanProp(
          switch (head.form()) {
            case PLAIN -> Node.COMPUTED_PROP_METHOD;
            case GETTER -> Node.COMPUTED_PROP_GETTER;
            case SETTER -> Node.COMPUTED_PROP_SETTER;
          },
          true);
    } else {
      member.setToken(
          switch (head.form()) {
            case PLAIN -> Token.MEMBER_FUNCTION_DEF;
            case GETTER -> Token.GETTER_DEF;
            case SETTER -> Token.SETTER_DEF;
          });
    }
    member.addChildToBack(
        parser.functions.method(head.async(), head.generator(), derivedConstructor));
    return member;
  }
}
