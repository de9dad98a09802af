package dev.weir.compiler.transpile.classes;

import static dev.weir.compiler.syntax.Ast.at;
import static dev.weir.compiler.syntax.Ast.block;
import static dev.weir.compiler.syntax.Ast.call;
import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.function;
import static dev.weir.compiler.syntax.Ast.offset;
import static dev.weir.compiler.syntax.Ast.property;
import static dev.weir.compiler.syntax.Ast.statement;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.syntax.Spellings;
import dev.weir.compiler.transpile.tools.Context;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A class on its way down: what runs before and after its definition, and how code names it. */
final class ClassPlan {
  final Node type;
  final boolean derived;
  final List<Node> before = new ArrayList<>();
  final List<Node> after = new ArrayList<>();

  /** What each new instance runs, with {@code this} for the instance. */
  final List<Node> instanceSteps = new ArrayList<>();

  private final Context context;
  private @Nullable Binding self;

  ClassPlan(Context context, Node type) {
    this.context = context;
    this.type = type;
    derived = !type.getSecondChild().isEmpty();
    Node name = type.getFirstChild();
    if (isPlainDeclaration()) {
      self = Binding.of(type);
      if (Binding.of(name) != self) {
        Binding.of(name).mergeInto(self);
      }
    } else if (name.isName()) {
      Binding inner = Binding.of(name);
      Binding own = new Binding(Binding.Kind.CONST, inner.name);
      own.namesFunction = true;
      own.bind(name);
      if (inner.used) {
        inner.mergeInto(self());
      }
    }
  }

  /** Whether the declared variable always holds the class, and so can stand for it. */
  boolean isPlainDeclaration() {
    return Shapes.isStatement(type) && !Binding.of(type).reassigned;
  }

  /** A variable that holds the class. */
  Binding self() {
    if (self == null) {
      self = context.temporaries.createCapturable(type);
    }
    return self;
  }

  boolean needsVariable() {
    return self != null;
  }

  Node home(Node member) {
    return member.isStaticMember() || member.isBlock()
        ? self().ref()
        : property(self().ref(), "prototype");
  }

  List<Node> members() {
    return children(type.getLastChild());
  }

  @Nullable Node constructor() {
    for (Node member : members()) {
      if (Shapes.isConstructor(member)) {
        return member.getFirstChild();
      }
    }
    return null;
  }

  /** Adds the constructor that the class has by default. */
  Node addConstructor() {
    Node constructor = function(block());
    if (derived) {
      Node arguments = new Node(Token.ITER_SPREAD, context.program.argumentsOf(constructor).ref());
      constructor.getLastChild().addChildToBack(statement(call(new Node(Token.SUPER), arguments)));
      Mark.DERIVED_CONSTRUCTOR.put(constructor);
    }
    Node member = Spellings.node(Token.MEMBER_FUNCTION_DEF, "constructor");
    member.addChildToBack(at(offset(type), constructor));
    type.getLastChild().addChildToFront(member);
    return constructor;
  }
}
