package dev.weir.compiler.transpile.blocks;

import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.declarator;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.undefined;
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
import dev.weir.compiler.transpile.tools.Hoisting;
import dev.weir.compiler.transpile.tools.LaterPass;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns {@code let} and {@code const} into {@code var}. Names cannot clash, since the print stage
 * spells them, so the work is all in loops: see {@link LoopCaptures}. A state machine has no
 * blocks, so generators that become one get this whatever the targets have.
 */
public final class BlockScoping {
  private final Context context;

  /** The closures around the current node, outermost first. */
  private final List<Node> closures = new ArrayList<>();

  private boolean inMachine;
  private boolean inLoop;

  /** How many variables of loops are in scope. Any closure may capture them. */
  private int followed;

  public BlockScoping(Context context) {
    this.context = context;
  }

  private boolean isActive() {
    return inMachine || context.lowers(Syntax.BLOCK_SCOPING);
  }

  public void visit(Node node) {
    switch (node.getToken()) {
      case NAME -> {
        if (Binding.isBound(node) && Binding.of(node).note instanceof LoopVariable variable) {
          variable.use(
              node, closures.size() > variable.depth ? closures.get(variable.depth) : null);
        }
        visitChildren(node);
      }
      case FUNCTION -> {
        if (followed > 0 || !LaterPass.BLOCK_SCOPING.skips(node)) {
          visitClosure(node, context.becomesMachine(node));
        }
      }
      case CLASS -> visitClosure(node, false);
      case OBJECTLIT -> {
        if (inLoop && children(node).stream().anyMatch(Shapes::isMethod)) {
          visitClosure(node, inMachine);
        } else {
          visitChildren(node);
        }
      }
      case PLACEHOLDER1 -> visitFold(Fold.of(node));
      case LET, CONST -> visitDeclaration(node);
      case BLOCK, SCRIPT -> visitBlock(node);
      case SWITCH -> visitSwitch(node);
      case CATCH -> {
        if (inMachine && inLoop && node.getFirstChild().isName()) {
          Binding error = Binding.generated();
          Node name = node.getFirstChild();
          replace(name, error.ref());
          node.getLastChild().addChildToFront(new Node(Token.LET, declarator(name, error.ref())));
        }
        visitChildren(node);
      }
      case FOR, FOR_IN, FOR_OF, FOR_AWAIT_OF, WHILE, DO -> visitLoop(node);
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

  /** A closure that captures a loop's variable is to be wrapped, and so must be a node. */
  private void visitFold(Fold fold) {
    if (followed == 0) {
      return;
    }
    for (Node name : children(fold.node)) {
      if (fold.kind != Fold.Kind.FUNCTION
          && Mark.USED_LATER.isOn(name)
          && Binding.of(name).note instanceof LoopVariable variable
          && closures.size() == variable.depth) {
        fold.open(_ -> true).forEach(this::visit);
        return;
      }
    }
    visitChildren(fold.node);
  }

  private void visitClosure(Node closure, boolean machine) {
    boolean outerMachine = inMachine;
    boolean outerLoop = inLoop;
    inMachine = machine;
    inLoop = false;
    closures.add(closure);
    visitChildren(closure);
    closures.removeLast();
    inMachine = outerMachine;
    inLoop = outerLoop;
  }

  private boolean lowersFunctions() {
    return isActive() || context.lowers(Syntax.BLOCK_SCOPED_FUNCTIONS);
  }

  private void visitBlock(Node block) {
    if (!block.isScript() && Shapes.isCaseBody(block)) {
      visitChildren(block);
      return;
    }
    if (lowersFunctions() && !Shapes.isBody(block)) {
      BlockFunctions.lower(context, block, block);
    }
    List<LoopVariable> variables = new ArrayList<>(0);
    prepare(block, variables);
    visitChildren(block);
    finish(block, variables);
  }

  /** All cases share one scope, which a block around the switch stands for. */
  private void visitSwitch(Node choice) {
    List<Node> bodies = children(choice.getLastChild()).stream().map(Node::getLastChild).toList();
    boolean declares =
        bodies.stream()
            .flatMap(body -> children(body).stream())
            .anyMatch(it -> it.isLet() || it.isConst() || it.isClass() || it.isFunction());
    if (!declares || !lowersFunctions()) {
      visitChildren(choice);
      return;
    }
    Node scope = wrap(choice, Ast::block);
    bodies.forEach(body -> BlockFunctions.lower(context, body, scope));
    List<LoopVariable> variables = new ArrayList<>();
    prepare(scope, variables);
    bodies.forEach(body -> prepare(body, variables));
    for (Node statement : children(scope)) {
      if (statement == choice) {
        visitChildren(choice);
      } else {
        visit(statement);
      }
    }
    finish(scope, variables);
  }

  private void visitLoop(Node loop) {
    boolean outerLoop = inLoop;
    inLoop = true;
    List<LoopVariable> variables = new ArrayList<>(0);
    prepare(loop, variables);
    if (loop.isVanillaFor() && !variables.isEmpty()) {
      List<Node> parts = children(loop);
      visit(parts.get(0));
      // Closures in the head run between the copies of two turns.
      variables.forEach(variable -> variable.needsBox |= variable.captured);
      variables.forEach(variable -> variable.settled = false);
      visit(parts.get(1));
      variables.forEach(variable -> variable.betweenTurns = true);
      visit(parts.get(2));
      variables.forEach(variable -> variable.betweenTurns = false);
      variables.forEach(variable -> variable.settled = true);
      visit(parts.get(3));
    } else {
      visitChildren(loop);
    }
    finish(loop, variables);
    inLoop = outerLoop;
  }

  /**
   * Starts to follow the variables that the parent declares, if each turn of a loop has its own.
   */
  private void prepare(Node parent, List<LoopVariable> variables) {
    if (!isActive()) {
      return;
    }
    for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
      if (child.isClass() && Shapes.isStatement(child)) {
        child = wrap(child, Hoisting::classAsVariable);
        child.setToken(Token.LET);
      }
      if (inLoop && (child.isLet() || child.isConst())) {
        Shapes.forEachTarget(
            child,
            name -> {
              LoopVariable variable = new LoopVariable(Binding.of(name), closures.size());
              variable.binding.note = variable;
              variables.add(variable);
              followed++;
            });
      }
    }
  }

  private void finish(Node scope, List<LoopVariable> variables) {
    followed -= variables.size();
    if (!variables.isEmpty()) {
      LoopCaptures.lower(context, scope, variables);
    }
  }

  private void visitDeclaration(Node declaration) {
    if (!isActive()) {
      visitChildren(declaration);
      return;
    }
    declaration.setToken(Token.VAR);
    for (Node item : children(declaration)) {
      if (item.isName()) {
        if (item.hasChildren() && !Shapes.isBody(declaration.getParent())) {
          item.addChildToBack(context.keepName(item.removeFirstChild())); // It may be respelt.
        }
        visitChildren(item);
        if (inLoop && !item.hasChildren() && !Shapes.isForEach(declaration.getParent())) {
          item.addChildToBack(undefined());
        }
      } else {
        visitPattern(item);
      }
      if (inLoop) {
        Shapes.forEachTarget(item, name -> declared(name, item));
      }
    }
  }

  private static void declared(Node name, Node item) {
    if (Binding.of(name).note instanceof LoopVariable variable) {
      variable.declarator = item;
      variable.settled = true;
    }
  }

  /** Visits the code in a pattern, but not the names that it declares. */
  private void visitPattern(Node node) {
    for (Node child : children(node)) {
      boolean isCode =
          node.isComputedProp()
              ? child.getNext() != null
              : child.getPrevious() != null && (node.isDefaultValue() || node.isDestructuringLhs());
      if (isCode) {
        visit(child);
      } else {
        visitPattern(child);
      }
    }
  }
}
