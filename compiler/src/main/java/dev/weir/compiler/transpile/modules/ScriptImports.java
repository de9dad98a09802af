package dev.weir.compiler.transpile.modules;

import static dev.weir.compiler.syntax.Ast.call;
import static dev.weir.compiler.syntax.Ast.declare;
import static dev.weir.compiler.syntax.Ast.invoke;
import static dev.weir.compiler.syntax.Ast.prepend;
import static dev.weir.compiler.syntax.Ast.replace;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.transpile.tools.Context;
import dev.weir.compiler.transpile.tools.Walk;

/** {@code import()} in a classic script, through SystemJS or through the page's gate. */
public final class ScriptImports extends Walk {
  private final Context context;
  private final boolean throughGate;
  private final Binding url = Binding.generated();

  public ScriptImports(Context context, boolean throughGate) {
    this.context = context;
    this.throughGate = throughGate;
  }

  @Override
  protected void leave(Node node) {
    if (node.getToken() == Token.DYNAMIC_IMPORT) {
      replace(node, throughGate ? askGate(node) : askSystemJs(node));
    } else if (node.isScript()) {
      prepend(node, declare(Token.VAR, url, context.helper(throughGate ? "pageUrl" : "scriptUrl")));
    }
  }

  private Node askSystemJs(Node node) {
    return invoke(
        context.global("System"), "import", SystemFormat.specifierOf(context, node), url.ref());
  }

  private Node askGate(Node node) {
    Node call = call(context.global("__weir_import"), node.removeFirstChild(), url.ref());
    if (node.hasChildren()) {
      call.addChildToBack(node.removeFirstChild());
    }
    return call;
  }
}
