package dev.weir.compiler.transpile;

import static dev.weir.compiler.syntax.Ast.replace;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Ast;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.transpile.blocks.Loops;
import dev.weir.compiler.transpile.blocks.Resources;
import dev.weir.compiler.transpile.classes.Classes;
import dev.weir.compiler.transpile.classes.PrivateNames;
import dev.weir.compiler.transpile.expressions.Literals;
import dev.weir.compiler.transpile.expressions.ObjectLiterals;
import dev.weir.compiler.transpile.expressions.Operators;
import dev.weir.compiler.transpile.expressions.OptionalChains;
import dev.weir.compiler.transpile.expressions.Regexes;
import dev.weir.compiler.transpile.expressions.Spread;
import dev.weir.compiler.transpile.functions.Parameters;
import dev.weir.compiler.transpile.tools.Context;
import dev.weir.compiler.transpile.tools.LaterPass;
import dev.weir.compiler.transpile.tools.Walk;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Lowers classes, parameters and expressions. What it writes may still hold patterns and awaits.
 */
final class FirstWalk extends Walk {
  /** A name that the Vite plugin leaves in chunks, to tell the legacy build from the modern one. */
  static final String LEGACY_FLAG = "__WEIR_LEGACY__";

  private final Context context;
  private final Parameters parameters;
  private final Classes classes;
  private final ObjectLiterals objects;
  private final Operators operators;
  private final Literals literals;
  private final Regexes regexes;
  private final boolean lowersUsing;

  /** What the function at hand needs so far, as {@link LaterPass} counts, and each around it. */
  private int needed;

  private final Deque<Integer> neededOutside = new ArrayDeque<>();

  FirstWalk(Context context, ChunkSettings settings, boolean ascii) {
    this.context = context;
    parameters = new Parameters(context);
    classes = new Classes(context, parameters);
    objects = new ObjectLiterals(context);
    operators = new Operators(context);
    literals = new Literals(context, ascii);
    regexes = new Regexes(context, settings.rewrites().regexFallback());
    lowersUsing = context.lowers(Syntax.USING) && context.program.syntax.contains(Syntax.USING);
    seesNames = settings.loading().legacyBuild() && context.program.usesGlobal(LEGACY_FLAG);
  }

  @Override
  protected boolean skips(Node function) {
    if (!Mark.UNTOUCHED.isOn(function)) {
      return false;
    }
    LaterPass.note(function, 0);
    needed |= LaterPass.neededBy(function);
    return true;
  }

  @Override
  protected Node enter(Node node) {
    return switch (node.getToken()) {
      case FUNCTION -> {
        neededOutside.push(needed);
        needed = LaterPass.neededBy(node);
        parameters.lowerIfNeeded(node);
        yield node;
      }
      case CLASS -> {
        needed |= LaterPass.neededBy(node);
        yield classes.lower(node, this::visit);
      }
      case OBJECTLIT -> {
        Node lowered = objects.lowerSuper(node);
        needed |= lowered == node ? 0 : LaterPass.FOR_ANY_SYNTAX;
        yield lowered;
      }
      case OPTCHAIN_CALL, OPTCHAIN_GETELEM, OPTCHAIN_GETPROP ->
          lowersChain(node) ? OptionalChains.lower(context, node) : node;
      case DELPROP ->
          lowersChain(node.getFirstChild())
              ? OptionalChains.lower(context, node.getFirstChild())
              : node;
      case LABEL, FOR, FOR_OF, FOR_AWAIT_OF -> lowersUsing ? Resources.moveOutOfHead(node) : node;
      default -> node;
    };
  }

  private boolean lowersChain(Node node) {
    return Shapes.isOptionalChain(node)
        && OptionalChains.isEnd(node)
        && (context.lowers(Syntax.OPTIONAL_CHAINING, node)
            || OptionalChains.hasLink(
                node,
                link ->
                    PrivateNames.isLowered(link)
                        || (context.lowers(Syntax.SPREAD) && Spread.isIn(link))));
  }

  @Override
  protected void leave(Node node) {
    needed |= LaterPass.neededBy(node);
    switch (node.getToken()) {
      case FUNCTION -> {
        LaterPass.note(node, needed);
        needed |= neededOutside.pop();
      }
      case NAME -> {
        if (seesNames && Binding.isGlobal(node, LEGACY_FLAG) && !Shapes.isTarget(node)) {
          replace(node, new Node(Token.TRUE));
        }
      }
      case GETPROP -> {
        if (PrivateNames.isLowered(node)) {
          PrivateNames.lowerAccess(context, node);
        } else if (Mark.JOINED_URL.isOn(node)) {
          replace(
              node,
              context.helper("joinUrl", Ast.takeChildren(node.getFirstChild()).subList(1, 3)));
        }
      }
      case IN -> {
        if (node.getFirstChild().isName() && PrivateNames.isLowered(node.getFirstChild())) {
          PrivateNames.lowerTest(node);
        }
      }
      case CALL, NEW -> {
        regexes.call(node);
        Spread.lower(context, node);
      }
      case ARRAYLIT -> Spread.lower(context, node);
      case OBJECTLIT -> objects.lower(node);
      case COALESCE -> operators.coalesce(node);
      case ASSIGN_AND, ASSIGN_OR, ASSIGN_COALESCE -> operators.logicalAssignment(node);
      case EXPONENT, ASSIGN_EXPONENT -> operators.power(node);
      case TYPEOF -> operators.typeOf(node);
      case INSTANCEOF -> operators.instanceOf(node);
      case NEW_TARGET -> operators.newTarget(node);
      case TEMPLATELIT -> literals.template(node);
      case TAGGED_TEMPLATELIT -> literals.taggedTemplate(node);
      case REGEXP -> regexes.literal(node);
      case BIGINT -> literals.bigInt(node);
      case CATCH -> nameCaughtError(context, node);
      case FOR_AWAIT_OF -> {
        if (context.lowers(Syntax.ASYNC_GENERATORS)) {
          Loops.lowerForAwait(context, node);
        }
      }
      case BLOCK, SCRIPT -> {
        if (lowersUsing) {
          Resources.lower(context, node);
        }
      }
      default -> {}
    }
  }

  static void nameCaughtError(Context context, Node handler) {
    if (handler.getFirstChild().isEmpty() && context.lowers(Syntax.OPTIONAL_CATCH_BINDING)) {
      replace(handler.getFirstChild(), Binding.generated().ref());
    }
  }
}
