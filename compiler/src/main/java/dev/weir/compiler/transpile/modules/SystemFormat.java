package dev.weir.compiler.transpile.modules;

import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.block;
import static dev.weir.compiler.syntax.Ast.call;
import static dev.weir.compiler.syntax.Ast.entry;
import static dev.weir.compiler.syntax.Ast.function;
import static dev.weir.compiler.syntax.Ast.invoke;
import static dev.weir.compiler.syntax.Ast.node;
import static dev.weir.compiler.syntax.Ast.property;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.returning;
import static dev.weir.compiler.syntax.Ast.sequence;
import static dev.weir.compiler.syntax.Ast.statement;
import static dev.weir.compiler.syntax.Ast.string;
import static dev.weir.compiler.syntax.Ast.takeChildren;
import static dev.weir.compiler.syntax.Ast.wrap;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Ast;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.transpile.modules.ModuleParts.Dependency;
import dev.weir.compiler.transpile.tools.Context;
import dev.weir.compiler.transpile.tools.Hoisting;
import dev.weir.compiler.transpile.tools.LaterPass;
import dev.weir.compiler.transpile.tools.Walk;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a module as {@code System.register}. Variables and functions are declared before any
 * module of a cycle runs, and every assignment to an export is announced.
 *
 * <pre>
 * import {a} from "b"; export let c = a
 * System.register(["b"], function (announce, module) {
 *   var a, c; announce({c: c});
 *   return {setters: [function (m) { a = m.a }], execute: function () { announce("c", c = a) }}
 * })
 * </pre>
 */
public final class SystemFormat extends Walk {
  private final Context context;
  private final Binding announce = Binding.generated();
  private final Binding module = Binding.generated();

  private record Exported(List<String> names) {}

  private SystemFormat(Context context) {
    super(LaterPass.SYSTEM_FORMAT);
    this.context = context;
  }

  /**
   * Wraps the program, and returns the block that runs first.
   *
   * @param awaiting the function that holds the statements, if they await
   */
  public static Node wrapModule(Context context, @Nullable Node awaiting) {
    return new SystemFormat(context).build(awaiting);
  }

  private Node build(@Nullable Node awaiting) {
    Node root = context.program.root;
    ModuleParts parts = ModuleParts.takeFrom(root);
    if (awaiting != null) {
      awaiting.getParent().detach();
    }
    Node execute = awaiting == null ? function(block()) : awaiting.detach();
    execute.getLastChild().addChildrenToFront(Hoisting.takeModuleStatements(root).removeChildren());

    Node body = node(Token.BLOCK, takeChildren(root));
    body.setUseStrict(true);
    Node exports = new Node(Token.OBJECTLIT);
    parts
        .exports()
        .forEach(
            (name, variable) -> {
              exports.addChildToBack(entry(name, variable.ref()));
              if (!(variable.note instanceof Exported)) {
                variable.note = new Exported(new ArrayList<>());
              }
              namesOf(variable).add(name);
            });
    if (exports.hasChildren()) {
      body.addChildToBack(statement(call(announce.ref(), exports)));
    }
    Node specifiers = new Node(Token.ARRAYLIT);
    Node setters = new Node(Token.ARRAYLIT);
    List<Binding> imported = new ArrayList<>();
    for (Dependency dependency : parts.dependencies()) {
      specifiers.addChildToBack(dependency.specifier);
      setters.addChildToBack(setter(dependency, parts));
      imported.addAll(dependency.names.keySet());
      imported.addAll(dependency.namespaces);
    }
    Hoisting.declareAll(body, imported);
    body.addChildToBack(
        returning(new Node(Token.OBJECTLIT, entry("setters", setters), entry("execute", execute))));
    root.setUseStrict(false);
    root.addChildToBack(
        statement(
            invoke(
                context.global("System"),
                "register",
                specifiers,
                function(body, announce, module))));
    visit(root);
    return body;
  }

  private Node setter(Dependency dependency, ModuleParts parts) {
    Binding source = Binding.generated();
    Node body = block();
    dependency.namespaces.forEach(
        variable -> body.addChildToBack(statement(assign(variable.ref(), source.ref()))));
    dependency.names.forEach(
        (variable, name) ->
            body.addChildToBack(statement(assign(variable.ref(), property(source.ref(), name)))));
    if (dependency.isForwarded) {
      Node own = node(Token.ARRAYLIT, parts.exports().keySet().stream().map(Ast::string).toList());
      body.addChildToBack(
          statement(call(announce.ref(), context.helper("forwarded", source.ref(), own))));
    }
    return body.hasChildren() ? function(body, source) : function(body);
  }

  private static List<String> namesOf(Binding variable) {
    return variable.note instanceof Exported exported ? exported.names() : List.of();
  }

  @Override
  protected void leave(Node node) {
    switch (node.getToken()) {
      case IMPORT_META -> replace(node, property(module.ref(), "meta"));
      case DYNAMIC_IMPORT ->
          replace(node, invoke(module.ref(), "import", specifierOf(context, node)));
      case CALL -> importFromHere(node);
      case INC, DEC -> announceUpdate(node);
      case FOR_IN, FOR_OF, FOR_AWAIT_OF -> {
        if (!Shapes.isDeclaration(node.getFirstChild())) {
          announcements(node.getFirstChild())
              .forEach(it -> node.getLastChild().addChildToFront(statement(it)));
        }
      }
      default -> {
        if (Shapes.isAssignment(node)) {
          announceAssignment(node);
        }
      }
    }
  }

  /**
   * Code that calls {@code System.import} if it is there, and else {@code import()}, finds weir's.
   * Both are to mean the same.
   */
  private void importFromHere(Node call) {
    Node callee = call.getFirstChild();
    if (callee.isGetProp()
        && callee.getString().equals("import")
        && call.hasTwoChildren()
        && Shapes.namesGlobal(callee.getFirstChild(), "System")
        && context.program.syntax.contains(Syntax.DYNAMIC_IMPORT)) {
      call.addChildToBack(property(property(module.ref(), "meta"), "url"));
    }
  }

  /** SystemJS takes only strings, where {@code import()} also takes a URL object. */
  static Node specifierOf(Context context, Node dynamicImport) {
    Node specifier = dynamicImport.removeFirstChild();
    return specifier.isStringLit() ? specifier : context.helper("text", specifier);
  }

  private void announceAssignment(Node assignment) {
    Node target = assignment.getFirstChild();
    if (target.isName()) {
      announceValue(assignment, Binding.of(target));
    } else if (Shapes.isPattern(target)) {
      announceAfter(assignment);
    }
  }

  private void announceUpdate(Node update) {
    Node target = update.getFirstChild();
    if (!target.isName() || namesOf(Binding.of(target)).isEmpty()) {
      return;
    }
    if (update.getBooleanProp(Node.INCRDECR_PROP) && !Shapes.isUnused(update)) {
      announceAfter(update);
    } else {
      update.putBooleanProp(Node.INCRDECR_PROP, false);
      announceValue(update, Binding.of(target));
    }
  }

  /** For an expression whose value is the variable's new one. */
  private void announceValue(Node change, Binding variable) {
    Node whole = change;
    for (String name : namesOf(variable)) {
      whole = wrap(whole, value -> call(announce.ref(), string(name), value));
    }
  }

  private void announceAfter(Node change) {
    List<Node> calls = announcements(change.getFirstChild());
    if (calls.isEmpty()) {
      return;
    }
    if (Shapes.isUnused(change)) {
      wrap(change, value -> sequence(value, sequence(calls)));
    } else {
      Binding result = context.temporaries.create(change);
      wrap(change, value -> sequence(assign(result.ref(), value), sequence(calls), result.ref()));
    }
  }

  private List<Node> announcements(Node target) {
    List<Node> calls = new ArrayList<>();
    Shapes.forEachTarget(
        target,
        written -> {
          if (written.isName()) {
            namesOf(Binding.of(written))
                .forEach(
                    name -> calls.add(call(announce.ref(), string(name), written.cloneNode())));
          }
        });
    return calls;
  }
}
