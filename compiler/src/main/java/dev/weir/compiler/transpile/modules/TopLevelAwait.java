package dev.weir.compiler.transpile.modules;

import static dev.weir.compiler.syntax.Ast.children;
import static dev.weir.compiler.syntax.Ast.declare;
import static dev.weir.compiler.syntax.Ast.function;
import static dev.weir.compiler.syntax.Ast.statement;
import static dev.weir.compiler.syntax.Ast.string;
import static dev.weir.compiler.syntax.Ast.wrap;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.AwaitPlan;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Identifiers;
import dev.weir.compiler.transpile.tools.Context;
import dev.weir.compiler.transpile.tools.Hoisting;
import dev.weir.compiler.transpile.tools.Walk;
import java.util.HashSet;
import java.util.Set;

/**
 * Moves a module's statements into an async function. SystemJS waits for that function itself; an
 * ES module exports its promise, for which its importers wait.
 *
 * <pre>
 * import {a} from "b"; export let c = await a
 * import {a} from "b"; import {__tla as __tla_0} from "b"; var c;
 * var __tla = afterImports([__tla_0], async function () { c = await a }); export {c, __tla}
 * </pre>
 *
 * The promise is a {@code var}, so in a cycle the module that runs first finds it undefined and
 * does not wait, just as it would not in an engine with top-level await.
 */
public final class TopLevelAwait {
  private TopLevelAwait() {}

  /** Returns the function, which is now the module's last statement. */
  public static Node enclose(Node module) {
    Node run = function(Hoisting.takeModuleStatements(module));
    run.setIsAsyncFunction(true);
    module.addChildToBack(statement(run));
    return run;
  }

  public static void exportPromise(Context context, AwaitPlan plan) {
    Node module = context.program.root;
    awaitDynamicImports(context, plan);
    Node waits = new Node(Token.ARRAYLIT);
    Set<String> waiting = new HashSet<>(plan.waitingImports());
    for (Node item : children(module)) {
      if ((item.isImport() || item.isExport())
          && item.hasMoreThanOneChild()
          && waiting.remove(item.getSecondChild().getString())) {
        Binding promise =
            new Binding(
                Binding.Kind.IMPORT,
                plan.importName().replace("${i}", Integer.toString(waits.getChildCount())));
        Node names =
            new Node(
                Token.IMPORT_SPECS,
                new Node(Token.IMPORT_SPEC, string(plan.exportName()), promise.ref()));
        new Node(Token.IMPORT, names, item.getSecondChild().cloneNode()).insertAfter(item);
        waits.addChildToBack(promise.ref());
      }
    }
    if (plan.waitingImports().isEmpty()
        && !context.program.syntax.contains(Syntax.TOP_LEVEL_AWAIT)) {
      return;
    }
    Node run = enclose(module);
    run.getParent().detach();
    Node started = context.helper("afterImports", waits, run.detach());
    Binding promise =
        new Binding(
            Binding.Kind.VAR,
            Identifiers.isVariableName(plan.exportName()) ? plan.exportName() : "");
    module.addChildToBack(declare(Token.VAR, promise, started));
    module.addChildToBack(
        new Node(
            Token.EXPORT,
            new Node(
                Token.EXPORT_SPECS,
                new Node(Token.EXPORT_SPEC, promise.ref(), string(plan.exportName())))));
  }

  private static void awaitDynamicImports(Context context, AwaitPlan plan) {
    new Walk() {
      @Override
      protected void leave(Node node) {
        if (node.getToken() != Token.DYNAMIC_IMPORT) {
          return;
        }
        Node specifier = node.getFirstChild();
        if (specifier.isStringLit()
            ? plan.waitingDynamicImports().contains(specifier.getString())
            : plan.computedImportsWait()) {
          wrap(node, loading -> context.helper("settled", loading, string(plan.exportName())));
        }
      }
    }.visit(context.program.root);
  }
}
