package dev.weir.compiler.transpile;

import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.block;
import static dev.weir.compiler.syntax.Ast.call;
import static dev.weir.compiler.syntax.Ast.declarator;
import static dev.weir.compiler.syntax.Ast.declare;
import static dev.weir.compiler.syntax.Ast.function;
import static dev.weir.compiler.syntax.Ast.invoke;
import static dev.weir.compiler.syntax.Ast.prepend;
import static dev.weir.compiler.syntax.Ast.property;
import static dev.weir.compiler.syntax.Ast.returning;
import static dev.weir.compiler.syntax.Ast.undefined;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.parse.Parser;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.transpile.tools.Context;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Declares the variables through which a chunk calls its helpers. */
final class HelperVariables {
  private final Context context;
  private final Layout layout;
  private final Set<String> declared = new HashSet<>();

  HelperVariables(Context context, Layout layout) {
    this.context = context;
    this.layout = layout;
  }

  /** Takes the helpers from the polyfill chunk. */
  void share(Node body) {
    declareFrom(body, context.global(Helpers.GLOBAL), takeNewNames());
  }

  /** Puts the helpers that are not declared yet into the chunk. */
  void inline(Node body) {
    List<String> names = takeNewNames();
    if (!names.isEmpty()) {
      declareFrom(body, bundle(names), names);
    }
  }

  /**
   * In a cycle a module's functions can be called before its first statement, so here each helper
   * is a function that replaces itself when first called.
   */
  void inlineHoisted(Node body) {
    List<String> names = takeNewNames();
    if (names.isEmpty()) {
      return;
    }
    Binding all = Binding.generated();
    Binding load = Binding.generated();
    for (String name : names) {
      Node stub = declaration(variable(name), body);
      Node real = assign(variable(name).ref(), property(call(load.ref()), name));
      stub.getLastChild()
          .addChildToBack(
              returning(
                  invoke(real, "apply", undefined(), context.program.argumentsOf(stub).ref())));
    }
    declaration(load, body)
        .getLastChild()
        .addChildToBack(returning(new Node(Token.OR, all.ref(), assign(all.ref(), bundle(names)))));
    prepend(body, declare(Token.VAR, all, null));
  }

  private static Node declaration(Binding name, Node body) {
    Node function = function(block());
    name.bind(function.getFirstChild());
    body.addChildToBack(function);
    return function;
  }

  private Node bundle(List<String> names) {
    return Parser.parseExpression(context.program, Helpers.expression(names, layout));
  }

  private void declareFrom(Node body, Node source, List<String> names) {
    if (names.isEmpty()) {
      return;
    }
    Node declaration = new Node(Token.VAR);
    Binding all = Binding.generated();
    if (names.size() > 1) {
      declaration.addChildToBack(declarator(all.ref(), source));
    }
    for (String name : names) {
      declaration.addChildToBack(
          declarator(variable(name).ref(), property(names.size() > 1 ? all.ref() : source, name)));
    }
    prepend(body, declaration);
  }

  private Binding variable(String name) {
    Binding variable = Objects.requireNonNull(context.helpers.get(name));
    if (layout == Layout.READABLE) {
      variable.name = "_" + name;
    }
    return variable;
  }

  private List<String> takeNewNames() {
    List<String> names = new ArrayList<>(context.helpers.keySet());
    names.removeAll(declared);
    declared.addAll(names);
    return names;
  }
}
