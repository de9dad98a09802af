package dev.weir.compiler.transpile.functions;

import static dev.weir.compiler.syntax.Ast.arrow;
import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.block;
import static dev.weir.compiler.syntax.Ast.bodyOf;
import static dev.weir.compiler.syntax.Ast.call;
import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.declarator;
import static dev.weir.compiler.syntax.Ast.declare;
import static dev.weir.compiler.syntax.Ast.element;
import static dev.weir.compiler.syntax.Ast.invoke;
import static dev.weir.compiler.syntax.Ast.node;
import static dev.weir.compiler.syntax.Ast.offset;
import static dev.weir.compiler.syntax.Ast.prepend;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.returning;
import static dev.weir.compiler.syntax.Ast.statement;
import static dev.weir.compiler.syntax.Ast.thisValue;
import static dev.weir.compiler.syntax.Ast.wrap;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Ast;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.transpile.tools.Context;
import dev.weir.compiler.transpile.tools.LaterPass;
import dev.weir.compiler.transpile.tools.SuperProperties;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns arrows into functions. What they shared with the code around them goes into variables
 * there. It runs last, so other lowerings can move code into arrows freely.
 *
 * <pre>
 * function f() { return () => this[arguments[0]] }
 * function f() { var t = this, a = arguments; return function () { return t[a[0]] } }
 * </pre>
 */
public final class Arrows {
  private final Context context;
  private final Map<Binding, Binding> savedArguments = new HashMap<>();
  private Owner owner;

  /** The nearest function that is no arrow in the output. */
  private Node function;

  /** The code that {@code this} belongs to: a function's body, a static block or the chunk. */
  private static final class Owner {
    final Node function;
    final Map<String, Binding> saved = new HashMap<>();
    final List<Node> declarators = new ArrayList<>(0);
    final List<Node> superCalls = new ArrayList<>(0);

    Owner(Node function) {
      this.function = function;
    }

    Binding save(String what, Supplier<@Nullable Node> value) {
      Binding variable = saved.get(what);
      if (variable == null) {
        variable = Binding.generated();
        saved.put(what, variable);
        declarators.add(declarator(variable.ref(), value.get()));
      }
      return variable;
    }
  }

  private Arrows(Context context) {
    this.context = context;
    function = context.program.root;
    owner = new Owner(function);
  }

  public static void lower(Context context) {
    new Arrows(context).visitOwner(context.program.root);
  }

  private boolean isLowered(Node node) {
    return node.isFunction()
        && node.isArrowFunction()
        && (context.lowers(Syntax.ARROW_FUNCTIONS) || Mark.SYNTHETIC_ARROW.isOn(node));
  }

  private void visit(Node node) {
    boolean moved = function != owner.function;
    switch (node.getToken()) {
      case THIS -> {
        if (moved) {
          replace(node, savedThis().ref());
        }
      }
      case NEW_TARGET -> {
        if (moved) {
          replace(node, owner.save("new.target", node::cloneNode).ref());
        }
      }
      case NAME -> {
        if (Binding.isBound(node) && Binding.of(node).kind == Binding.Kind.ARGUMENTS) {
          visitArguments(node);
        }
        visitChildren(node);
      }
      case GETPROP, GETELEM, CALL -> {
        visitChildren(node);
        if (node.getFirstChild().isSuper()) {
          visitSuper(node, moved);
        }
      }
      case FUNCTION -> {
        if (!node.isArrowFunction()) {
          if (!LaterPass.ARROWS.skips(node)) {
            visitOwner(node);
          }
        } else if (isLowered(node)) {
          lowerArrow(node);
        } else if (!Mark.UNTOUCHED.isOn(node)) {
          visitChildren(node);
        }
      }
      case BLOCK -> {
        if (node.getParent().isClassMembers()) {
          visitOwner(node);
        } else {
          visitChildren(node);
        }
      }
      case MEMBER_FIELD_DEF, COMPUTED_FIELD_DEF -> visitField(node);
      case PLACEHOLDER1 -> {
        if (moved && Fold.of(node).dependsOnPlace) {
          Fold.of(node).open(inner -> !inner.dependsOnPlace).forEach(this::visit);
        }
      }
      default -> visitChildren(node);
    }
  }

  private void visitChildren(Node node) {
    for (Node child = node.getFirstChild(); child != null; ) {
      Node next = child.getNext();
      visit(child);
      child = next;
    }
  }

  private void visitField(Node field) {
    if (field.isComputedFieldDef()) {
      visit(field.getFirstChild());
    }
    Node value = Shapes.fieldValue(field);
    if (value != null) {
      giveOwnBody(value);
      Owner outerOwner = owner;
      Node outerFunction = function;
      function = field;
      owner = new Owner(field);
      visit(field.getLastChild());
      owner = outerOwner;
      function = outerFunction;
    }
  }

  /** A field's value has no statements among which {@code this} could be saved. */
  private void giveOwnBody(Node value) {
    if (Shapes.contains(value, this::isLowered)
        && Shapes.contextUses(value).stream().anyMatch(Node::isThis)) {
      wrap(
          value,
          code ->
              invoke(Ast.function(block(returning(context.keepName(code)))), "call", thisValue()));
    }
  }

  private void visitOwner(Node code) {
    Owner outerOwner = owner;
    Node outerFunction = function;
    function = code;
    owner = new Owner(code);
    visitChildren(code);
    Binding self = owner.saved.get("this");
    if (self != null) {
      owner.superCalls.forEach(call -> wrap(call, made -> assign(self.ref(), made)));
    }
    if (!owner.declarators.isEmpty()) {
      prepend(code.isFunction() ? code.getLastChild() : code, node(Token.VAR, owner.declarators));
    }
    owner = outerOwner;
    function = outerFunction;
  }

  /** A subclass that stays one has no {@code this} before {@code super()}, which then saves it. */
  private Binding savedThis() {
    boolean late =
        Mark.DERIVED_CONSTRUCTOR.isOn(owner.function)
            && Shapes.isMethod(owner.function.getParent());
    return owner.save("this", () -> late ? null : thisValue());
  }

  private void lowerArrow(Node arrow) {
    Node outer = function;
    function = arrow;
    bodyOf(arrow);
    visitChildren(arrow);
    function = outer;
    arrow.setIsArrowFunction(false);
    if (context.spec && offset(arrow) >= 0) {
      prepend(
          arrow.getLastChild(),
          statement(context.helper("refuseNew", thisValue(), context.ownName(arrow).ref())));
    }
  }

  private void visitArguments(Node name) {
    Binding arguments = Binding.of(name);
    Node home = Objects.requireNonNull(arguments.owner);
    if (home != function) {
      Binding saved = savedArguments.get(arguments);
      if (saved == null) {
        saved = Binding.generated();
        savedArguments.put(arguments, saved);
        prepend(home.getLastChild(), declare(Token.VAR, saved, arguments.ref()));
      }
      saved.bind(name);
    }
  }

  /** Only an engine with arrows has a {@code super} left here, so arrows can reach it. */
  private void visitSuper(Node use, boolean moved) {
    if (use.isCall()) {
      owner.superCalls.add(use);
      if (moved) {
        replace(use.getFirstChild(), owner.save("super()", Arrows::superCaller).ref());
      }
    } else if (moved) {
      Supplier<Node> get = () -> owner.save("super get", () -> superAccessor(false)).ref();
      Node parent =
          SuperProperties.lower(
              context,
              use,
              key -> call(get.get(), key),
              key ->
                  context.helper(
                      "keyedReference",
                      get.get(),
                      owner.save("super set", () -> superAccessor(true)).ref(),
                      key));
      for (Node child : children(parent)) {
        if (child.isThis() && offset(child) < 0) {
          visit(child);
        }
      }
    }
  }

  private static Node superCaller() {
    Binding all = Binding.generated();
    Node caller = arrow(call(new Node(Token.SUPER), new Node(Token.ITER_SPREAD, all.ref())));
    caller.getSecondChild().addChildToBack(new Node(Token.ITER_REST, all.ref()));
    return caller;
  }

  private static Node superAccessor(boolean sets) {
    Binding key = Binding.generated();
    Binding value = Binding.generated();
    Node access = element(new Node(Token.SUPER), key.ref());
    return sets ? arrow(assign(access, value.ref()), key, value) : arrow(access, key);
  }
}
