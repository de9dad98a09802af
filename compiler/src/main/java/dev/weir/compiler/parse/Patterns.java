package dev.weir.compiler.parse;

import static dev.weir.compiler.syntax.Ast.offset;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Shapes;
import java.util.ArrayList;
import java.util.List;

/**
 * Patterns. In an assignment or an arrow's parameters a pattern looks like a literal until the
 * {@code =} or {@code =>} after it, so it is parsed as one and converted in place.
 */
final class Patterns {
  private static final int NONE = -1;

  private final Parser parser;
  private final Lexer lexer;
  final List<Node> assignedCalls = new ArrayList<>(0);

  /** The place of the first {@code {a = 1}} that no pattern has claimed yet. */
  private int strayDefault = NONE;

  Patterns(Parser parser, Lexer lexer) {
    this.parser = parser;
    this.lexer = lexer;
  }

  /** Starts code that may be a pattern. Give the result to one of the methods that end it. */
  int beginCover() {
    int outer = strayDefault;
    strayDefault = NONE;
    return outer;
  }

  void noteShorthandDefault() {
    strayDefault = strayDefault == NONE ? lexer.start : strayDefault;
  }

  void endCoverAsPattern(int outer) {
    strayDefault = outer;
  }

  void endCoverAsExpression(int outer) {
    if (strayDefault != NONE) {
      throw new ChunkException(strayDefault, "expected ':' but found '='");
    }
    strayDefault = outer;
  }

  void endCoverUndecided(int outer) {
    strayDefault = outer == NONE ? strayDefault : outer;
  }

  /** Parses the name or pattern of a declaration, a parameter or a {@code catch}. */
  Node binding() {
    if (lexer.kind != Kind.OPEN_BRACKET && lexer.kind != Kind.OPEN_BRACE) {
      return parser.primaries.name();
    }
    int outer = beginCover();
    Node pattern = parser.folds.without(parser.primaries::primary);
    toTarget(pattern, true);
    endCoverAsPattern(outer);
    return pattern;
  }

  /** As {@link #requireSimpleTarget}, but engines let sloppy code name a call. */
  void requireTargetOrCall(Node target) {
    if (Fold.open(target).isCall() && !parser.strict) {
      assignedCalls.add(target);
    } else {
      requireSimpleTarget(target);
    }
  }

  /** The whole target of an assignment or a loop. */
  void toWholeTarget(Node node) {
    if (Fold.open(node).isCall()) {
      requireTargetOrCall(node);
    } else {
      if (node.isArrayLit() || node.isObjectLit()) {
        Fold.openAll(node);
      }
      toTarget(node, false);
    }
  }

  void requireSimpleTarget(Node target) {
    if (!target.isName() && !Shapes.isMemberAccess(target)) {
      throw invalid(target);
    }
  }

  /** Converts an expression to what is assigned, or what is declared. */
  void toTarget(Node node, boolean declares) {
    if (Mark.PARENTHESISED.isOn(node) && (declares || node.isArrayLit() || node.isObjectLit())) {
      throw invalid(node);
    }
    switch (node.getToken()) {
      case ARRAYLIT, ARRAY_PATTERN -> {
        lexer.uses(Syntax.DESTRUCTURING, offset(node));
        node.setToken(Token.ARRAY_PATTERN);
        toElements(node, declares);
      }
      case OBJECTLIT, OBJECT_PATTERN -> {
        lexer.uses(Syntax.DESTRUCTURING, offset(node));
        node.setToken(Token.OBJECT_PATTERN);
        toProperties(node, declares);
      }
      default -> {
        if (declares && !node.isName()) {
          throw invalid(node);
        }
        requireSimpleTarget(node);
      }
    }
  }

  void toElements(Node list, boolean declares) {
    for (Node item = list.getFirstChild(); item != null; item = item.getNext()) {
      if (item.isSpread() || item.isRest()) {
        toRest(item, Token.ITER_REST, declares);
      } else if (!item.isEmpty()) {
        toElement(item, declares);
      }
    }
  }

  private void toProperties(Node pattern, boolean declares) {
    for (Node item = pattern.getFirstChild(); item != null; item = item.getNext()) {
      if (item.isSpread() || item.isRest()) {
        requireSimpleTarget(item.getFirstChild());
        toRest(item, Token.OBJECT_REST, declares);
      } else if (Shapes.isMethod(item)) {
        throw invalid(item);
      } else {
        toElement(item.getLastChild(), declares);
      }
    }
  }

  private void toRest(Node item, Token token, boolean declares) {
    if (item.getNext() != null || item.getParent().hasTrailingComma()) {
      throw new ChunkException(offset(item), "a rest element must come last");
    }
    item.setToken(token);
    toTarget(item.getFirstChild(), declares);
  }

  private void toElement(Node item, boolean declares) {
    if ((item.isAssign() && !Mark.PARENTHESISED.isOn(item)) || item.isDefaultValue()) {
      item.setToken(Token.DEFAULT_VALUE);
      toTarget(item.getFirstChild(), declares);
    } else {
      toTarget(item, declares);
    }
  }

  private ChunkException invalid(Node target) {
    int offset = offset(target) < 0 ? lexer.start : offset(target);
    return new ChunkException(offset, "this cannot be assigned to");
  }
}
