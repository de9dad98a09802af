package dev.weir.compiler.transpile.classes;

import static dev.weir.compiler.syntax.Ast.arrow;
import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.block;
import static dev.weir.compiler.syntax.Ast.call;
import static dev.weir.compiler.syntax.Ast.declare;
import static dev.weir.compiler.syntax.Ast.function;
import static dev.weir.compiler.syntax.Ast.node;
import static dev.weir.compiler.syntax.Ast.offset;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.returning;
import static dev.weir.compiler.syntax.Ast.statement;
import static dev.weir.compiler.syntax.Ast.takeChildren;
import static dev.weir.compiler.syntax.Ast.thisValue;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.transpile.tools.Context;
import dev.weir.compiler.transpile.tools.Hoisting;
import dev.weir.compiler.transpile.tools.SuperProperties;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Turns a constructor into a plain function. In a subclass, {@code this} is whatever the parent
 * gives; it is checked wherever {@code super()} may not have run.
 *
 * <pre>
 * constructor(a) { super(a); this.b = 1 }
 * function A(a) { var self; self = callSuper(this, A, [a]); self.b = 1; return self }
 * </pre>
 */
final class Constructors {
  private final Context context;
  private final Node function;
  private final Node body;
  private final Binding own;
  private final Binding self = Binding.generated();

  Constructors(Context context, Node function, Binding own) {
    this.context = context;
    this.function = function;
    this.own = own;
    body = function.getLastChild();
  }

  static List<Node> superCalls(Node constructor) {
    List<Node> calls = new ArrayList<>();
    for (Node code : SuperProperties.ownCode(constructor)) {
      for (Node use : Shapes.superUses(code)) {
        if (use.getParent().isCall()) {
          calls.add(use.getParent());
        }
      }
    }
    return calls;
  }

  void lower(boolean derived) {
    if (derived) {
      lowerDerived();
    } else {
      requireNew();
    }
  }

  private void requireNew() {
    if (!context.loose) {
      body.addChildToFront(
          statement(at(offset(function), context.helper("requireNew", thisValue(), own.ref()))));
    }
  }

  private void lowerDerived() {
    Fold.openAll(body);
    List<Node> calls = superCalls(function);
    Node sureCall = calls.size() == 1 && alwaysRunsOnce(calls.getFirst()) ? calls.getFirst() : null;
    if (sureCall != null
        && body.hasOneChild()
        && sureCall.getParent().isExprResult()
        && Shapes.contextUses(sureCall).size() == 1) {
      replace(body.getFirstChild(), returning(callSuper(sureCall, false)));
      return;
    }
    Set<Node> unsure = new HashSet<>();
    List<Node> uses = Shapes.contextUses(body);
    if (sureCall != null) {
      unsure.addAll(uses.subList(0, uses.indexOf(sureCall.getFirstChild())));
      unsure.addAll(Shapes.contextUses(sureCall));
    }
    for (Node use : uses) {
      if (use.isThis()) {
        replace(use, self(sureCall == null || unsure.contains(use)));
      }
    }
    boolean returnsEarly = Shapes.runs(body, Token.RETURN);
    for (Node call : calls) {
      replace(call, assign(self.ref(), callSuper(call, sureCall == null)));
    }
    if (returnsEarly) {
      // The result is checked outside the body, where the body's own try cannot catch the error.
      Node run = call(arrow(node(Token.BLOCK, takeChildren(body))));
      Hoisting.shareParameters(function, run.getFirstChild().getLastChild());
      body.addChildToBack(returning(context.helper("derivedResult", run, self.ref())));
    } else {
      body.addChildToBack(returning(self(sureCall == null)));
    }
    self.reassigned = true;
    body.addChildToFront(declare(Token.VAR, self, null));
    if (sureCall == null) {
      requireNew();
    }
  }

  private boolean alwaysRunsOnce(Node call) {
    Node around = call.getParent();
    while (around.isComma()) {
      around = around.getParent();
    }
    return around.isExprResult() && around.getParent() == body;
  }

  private Node self(boolean checked) {
    return checked && !context.loose ? context.helper("initialised", self.ref()) : self.ref();
  }

  private Node callSuper(Node call, boolean mayRepeat) {
    call.removeFirstChild();
    Node list = node(Token.ARRAYLIT, takeChildren(call));
    Node spread =
        list.hasOneChild() && list.getFirstChild().isSpread() ? list.getFirstFirstChild() : null;
    if (spread != null && spread.isName() && Binding.of(spread).kind == Binding.Kind.ARGUMENTS) {
      list = spread.detach();
    }
    Node lowered = context.helper("callSuper", thisValue(), own.ref());
    if (mayRepeat || !list.isArrayLit() || list.hasChildren()) {
      lowered.addChildToBack(list);
    }
    if (mayRepeat) {
      lowered.addChildToBack(function(block(returning(self.ref()))));
    }
    return at(offset(call), lowered);
  }
}
