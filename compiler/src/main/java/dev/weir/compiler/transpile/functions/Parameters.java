package dev.weir.compiler.transpile.functions;

import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.block;
import static dev.weir.compiler.syntax.Ast.bodyOf;
import static dev.weir.compiler.syntax.Ast.call;
import static dev.weir.compiler.syntax.Ast.conditional;
import static dev.weir.compiler.syntax.Ast.declarator;
import static dev.weir.compiler.syntax.Ast.element;
import static dev.weir.compiler.syntax.Ast.number;
import static dev.weir.compiler.syntax.Ast.returning;
import static dev.weir.compiler.syntax.Ast.takeChildren;
import static dev.weir.compiler.syntax.Ast.undefined;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.transpile.expressions.Destructuring;
import dev.weir.compiler.transpile.tools.Context;

/**
 * Default values, patterns and rest parameters become a prologue. The function keeps its length.
 *
 * <pre>
 * function f([a], b = 1, ...c) {}
 * function f(t) { var [a] = t, u = arguments[1], b = u === void 0 ? 1 : u, c = restArguments(arguments, 2) }
 * </pre>
 */
public final class Parameters {
  private final Context context;

  public Parameters(Context context) {
    this.context = context;
  }

  public void lowerIfNeeded(Node function) {
    Node list = function.getSecondChild();
    if (!isSimple(list)
        && (context.lowers(Syntax.PARAMETERS)
            || (context.lowersAsync(function) && !function.isGeneratorFunction())
            || hasPatternToLower(list)
            || Shapes.contains(list, this::isArrowToLower))) {
      lower(function);
    }
  }

  private static boolean isSimple(Node list) {
    for (Node item = list.getFirstChild(); item != null; item = item.getNext()) {
      if (!item.isName()) {
        return false;
      }
    }
    return true;
  }

  /** Such an arrow needs variables, which only a body can declare. */
  private boolean isArrowToLower(Node node) {
    return node.isFunction()
        && node.isArrowFunction()
        && (context.lowers(Syntax.ARROW_FUNCTIONS) || context.lowersAsync(node));
  }

  private boolean hasPatternToLower(Node list) {
    for (Node item = list.getFirstChild(); item != null; item = item.getNext()) {
      Node target = item.isDefaultValue() || item.isRest() ? item.getFirstChild() : item;
      if (Destructuring.isLowered(context, target)) {
        return true;
      }
    }
    return false;
  }

  public void lower(Node function) {
    Node list = function.getSecondChild();
    if (isSimple(list)) {
      return;
    }
    // An arrow that stays one has no arguments, and a setter must keep its one parameter.
    boolean keepsArrow = function.isArrowFunction() && !context.lowers(Syntax.ARROW_FUNCTIONS);
    boolean keepsList = keepsArrow || Shapes.isSetter(function.getParent());
    // With a plain list, sloppy code would link the parameters to its arguments.
    boolean unlinks = context.program.usesArgumentsOf(function) && !context.isStrict(function);
    boolean runsCode = false;
    boolean counted = true;
    Node declaration = new Node(Token.VAR);
    int index = 0;
    for (Node item : takeChildren(list)) {
      Node target = item.isDefaultValue() || item.isRest() ? item.removeFirstChild() : item;
      counted &= !item.isDefaultValue() && !item.isRest();
      runsCode |=
          !target.isName() || (item.isDefaultValue() && !Shapes.isConstant(item.getFirstChild()));
      Node value;
      if (counted || keepsList) {
        boolean stays = target.isName() && !unlinks;
        Node parameter = stays ? target : Binding.generated().ref();
        value = parameter.cloneNode();
        list.addChildToBack(keepsArrow ? keptForm(item, parameter) : parameter);
        if (stays && !item.isDefaultValue()) {
          index++;
          continue;
        }
        target = target.isName() ? target.cloneNode() : target;
      } else {
        Node arguments = context.program.argumentsOf(function).ref();
        value = item.isRest() ? restOf(arguments, index) : element(arguments, number(index));
      }
      if (item.isDefaultValue()) {
        value = withDefault(value, target, item.removeFirstChild(), declaration);
      }
      declaration.addChildToBack(declarator(target, value));
      index++;
    }
    if (declaration.hasChildren()) {
      bodyOf(function).addChildToFront(Mark.PROLOGUE.put(block(declaration)));
    }
    if (runsCode
        && function.isGeneratorFunction()
        && !context.becomesMachine(function)
        && !context.lowersAsync(function)) {
      startLater(function);
    }
  }

  private static Node keptForm(Node item, Node parameter) {
    if (item.isDefaultValue()) {
      return new Node(Token.DEFAULT_VALUE, parameter, undefined());
    }
    return item.isRest() ? new Node(Token.ITER_REST, parameter) : parameter;
  }

  private Node restOf(Node arguments, int index) {
    return index == 0
        ? context.helper("restArguments", arguments)
        : context.helper("restArguments", arguments, number(index));
  }

  private Node withDefault(Node value, Node target, Node fallback, Node declaration) {
    Node given = value;
    if (!value.isName()) {
      given = target.isName() ? target.cloneNode() : Binding.generated().ref();
      if (!target.isName()) {
        declaration.addChildToBack(given.cloneNode());
      }
      value = assign(given.cloneNode(), value);
    }
    return conditional(
        new Node(Token.SHEQ, value, undefined()), context.keepName(fallback), given.cloneNode());
  }

  /** A generator's body waits for the first {@code next}, but its parameters must not. */
  private void startLater(Node generator) {
    boolean async = generator.isAsyncFunction();
    Node inner = AsyncFunctions.moveBodyToGenerator(generator, true);
    inner.setIsAsyncFunction(async);
    Node name = generator.getFirstChild();
    Node made =
        Binding.isBound(name)
            ? context.helper("generatorOf", name.cloneNode(), call(inner))
            : call(inner);
    generator.getLastChild().addChildToBack(returning(made));
  }
}
