package dev.weir.compiler.transpile.tools;

import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.block;
import static dev.weir.compiler.syntax.Ast.bodyOf;
import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.declare;
import static dev.weir.compiler.syntax.Ast.empty;
import static dev.weir.compiler.syntax.Ast.number;
import static dev.weir.compiler.syntax.Ast.prepend;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.returning;
import static dev.weir.compiler.syntax.Ast.sequence;
import static dev.weir.compiler.syntax.Ast.thisValue;
import static dev.weir.compiler.syntax.Ast.wrap;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Shapes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Declares the variables that lowered code needs. Every {@code place} must be in the tree. */
public final class Temporaries {
  /** A search remembers its result this often, or long chains would take quadratic time. */
  private static final int SHORTCUT_EVERY = 256;

  private final Node root;
  private final Map<Node, Node> declarations = new HashMap<>();
  private final Map<Node, Node> shortcuts = new HashMap<>();

  /** A value that is needed more than once: {@code first} computes it. */
  public record Kept(Node first, Node copy) {
    public Node again() {
      return copy.cloneTree();
    }
  }

  Temporaries(Node root) {
    this.root = root;
  }

  /** Call between passes, which move code and declarations about. */
  public void forgetPlaces() {
    declarations.clear();
    shortcuts.clear();
  }

  /** A variable of the enclosing function. Parameters and fields borrow the next one outside. */
  public Binding create(Node place) {
    return declareIn(holder(place));
  }

  /** A variable of which there is one for the whole chunk. */
  public Binding createAtTop() {
    return declareIn(root);
  }

  /**
   * A variable that closures capture, so that each turn of a loop, call or instance needs its own.
   */
  public Binding createCapturable(Node place) {
    Node holder = holder(place);
    for (Node around = place; around != holder; around = around.getParent()) {
      if (around.isParamList()) {
        return declareAround(partOfTarget(place, around));
      }
      if (Shapes.isField(around.getParent()) && Shapes.fieldValue(around.getParent()) == around) {
        return declareAround(around);
      }
      if (Shapes.isLoop(around.getParent()) && Shapes.loopBody(around.getParent()) == around) {
        Binding variable = Binding.generated();
        around.addChildToFront(declare(Token.LET, variable, null));
        return variable;
      }
      if (Shapes.isLoop(around.getParent()) && runsEachTurn(around)) {
        return declareAround(
            Shapes.isForEach(around.getParent()) ? partOfTarget(place, around) : around);
      }
    }
    return declareIn(holder);
  }

  private static boolean runsEachTurn(Node partOfHead) {
    Node loop = partOfHead.getParent();
    boolean first = loop.getFirstChild() == partOfHead;
    return Shapes.isForEach(loop) ? first : !(first && loop.isVanillaFor());
  }

  /** The widest expression around a place in a loop's target or in parameters. */
  private static Node partOfTarget(Node place, Node target) {
    Node widest = place;
    for (Node around = place; around != target; around = around.getParent()) {
      Node parent = around.getParent();
      boolean computes =
          parent.isDefaultValue()
              ? around.getNext() == null
              : parent.isComputedProp() ? around.getNext() != null : Shapes.isMemberAccess(parent);
      widest = computes ? around : widest;
    }
    return widest;
  }

  /** Moves an expression into a function of its own, and declares a variable there. */
  private Binding declareAround(Node value) {
    Node body = block();
    wrap(
        value,
        code -> {
          body.addChildToBack(returning(code));
          return Calls.runInPlace(body, List.of(), List.of());
        });
    return declareIn(body);
  }

  /** Keeps a detached value for uses between which other code may run. */
  Kept keep(Node value, Node place) {
    return isStable(value) ? new Kept(value, value.cloneTree()) : store(value, place);
  }

  /** Keeps a detached value for uses between which nothing else runs. */
  public Kept keepBriefly(Node value, Node place) {
    return value.isName() && !Binding.isGlobal(value)
        ? new Kept(value, value.cloneTree())
        : keep(value, place);
  }

  /** Splits a target in the tree into one that evaluates its parts and one that reuses them. */
  public Kept keepTarget(Node target) {
    Node place = target.getParent();
    Node copy = target.cloneNode();
    for (Node part : children(target)) {
      Node hole = replace(part, empty());
      Kept kept = keep(part, place);
      replace(hole, kept.first());
      copy.addChildToBack(kept.copy());
    }
    return new Kept(target.detach(), copy);
  }

  /** Keeps the object of a member access in the tree, and returns it for use as {@code this}. */
  public Node keepReceiver(Node access) {
    Node object = access.getFirstChild();
    if (object.isSuper()) {
      return thisValue();
    }
    Node hole = replace(object, empty());
    Kept kept = access.hasOneChild() ? keepBriefly(object, access) : keep(object, access);
    replace(hole, kept.first());
    return kept.copy();
  }

  public static boolean isStable(Node value) {
    if (value.isName()) {
      Binding variable = Binding.of(value);
      return !variable.reassigned
          && variable.kind != Binding.Kind.GLOBAL
          && variable.kind != Binding.Kind.IMPORT;
    }
    return value.isThis() || value.isSuper() || Shapes.isConstant(value);
  }

  private Kept store(Node value, Node place) {
    Binding variable = create(place);
    // A function would take the variable's name.
    Node unnamed = Shapes.isAnonymous(value) ? sequence(number(0), value) : value;
    return new Kept(assign(variable.ref(), unnamed), variable.ref());
  }

  private Binding declareIn(Node body) {
    Binding variable = Binding.generated();
    Node declaration = declarations.get(body);
    if (declaration == null || declaration.getParent() != body) {
      declaration = prepend(body, new Node(Token.VAR));
      declarations.put(body, declaration);
    }
    declaration.addChildToBack(variable.ref());
    return variable;
  }

  private Node holder(Node place) {
    List<Node> passed = new ArrayList<>(0);
    Node holder = null;
    int steps = 0;
    for (Node around = place; holder == null; around = around.getParent()) {
      if (around.isScript()
          || (around.isBlock() && (Shapes.isBody(around) || Mark.PROLOGUE.isOn(around)))) {
        holder = around;
      } else if (around.getParent().isFunction() && around.getNext() == null) {
        holder = bodyOf(around.getParent());
      } else if (!shortcuts.isEmpty() && shortcuts.containsKey(around)) {
        holder = shortcuts.get(around);
      } else if (++steps % SHORTCUT_EVERY == 0) {
        passed.add(around);
      }
    }
    for (Node node : passed) {
      shortcuts.put(node, holder);
    }
    return holder;
  }
}
