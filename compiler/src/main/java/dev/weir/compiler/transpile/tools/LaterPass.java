package dev.weir.compiler.transpile.tools;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Shapes;

/**
 * A pass after the first walk. That walk notes on each function which of them have nothing to do in
 * it. Much of a bundle is old code, and a large tree is slow to walk. A function that is made later
 * has no note, and is walked by all.
 */
public enum LaterPass {
  SECOND_WALK,
  BLOCK_SCOPING,
  GENERATORS,
  ARROWS,
  SYSTEM_FORMAT;

  @SuppressWarnings("EnumOrdinal") // Never stored.
  private final int bit = 1 << ordinal();

  // A pass may write what a later one lowers.
  private static final int FOR_BLOCKS = BLOCK_SCOPING.bit | ARROWS.bit;
  private static final int FOR_PATTERNS = SECOND_WALK.bit | FOR_BLOCKS;
  public static final int FOR_ANY_SYNTAX = FOR_PATTERNS | GENERATORS.bit;

  public boolean skips(Node node) {
    return node.isFunction() && (Mark.noted(node) & bit) != 0;
  }

  public static void note(Node function, int needed) {
    Mark.note(function, ~needed & (FOR_ANY_SYNTAX | SYSTEM_FORMAT.bit));
  }

  /** The passes that a node needs, apart from its children, as bits. */
  public static int neededBy(Node node) {
    return switch (node.getToken()) {
      case FUNCTION -> neededByFunction(node);
      case LET, CONST -> FOR_BLOCKS;
      case CLASS, FOR_AWAIT_OF -> FOR_ANY_SYNTAX | SYSTEM_FORMAT.bit;
      case ARRAY_PATTERN, OBJECT_PATTERN -> FOR_PATTERNS;
      case FOR_OF -> FOR_PATTERNS | neededByTarget(node.getFirstChild());
      case FOR_IN -> {
        Node target = node.getFirstChild();
        boolean hasValue = target.isVar() && target.getFirstChild().hasChildren();
        yield (hasValue ? FOR_PATTERNS : 0) | neededByTarget(target);
      }
      case IMPORT_META, DYNAMIC_IMPORT -> SYSTEM_FORMAT.bit;
      case NAME, STRINGLIT, NUMBER, CALL -> 0;
      case GETPROP -> node.getString().equals("import") ? SYSTEM_FORMAT.bit : 0;
      case INC, DEC -> neededByTarget(node.getFirstChild());
      default -> Shapes.isAssignment(node) ? neededByTarget(node.getFirstChild()) : 0;
    };
  }

  private static int neededByFunction(Node function) {
    if (function.isAsyncFunction() || function.isGeneratorFunction()) {
      return FOR_ANY_SYNTAX;
    } else if (function.isArrowFunction()) {
      return ARROWS.bit;
    }
    return Shapes.isStatement(function) && !Shapes.isBody(function.getParent()) ? FOR_BLOCKS : 0;
  }

  private static int neededByTarget(Node target) {
    boolean announced = target.isName() ? Binding.of(target).exported : Shapes.isPattern(target);
    return announced ? SYSTEM_FORMAT.bit : 0;
  }
}
