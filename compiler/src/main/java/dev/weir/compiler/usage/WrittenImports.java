package dev.weir.compiler.usage;

import static dev.weir.compiler.syntax.Ast.node;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.builtins.EntryPoints;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.PolyfillImports;
import dev.weir.compiler.chunk.PolyfillImports.Mode;
import dev.weir.compiler.chunk.PolyfillImports.Supplier;
import dev.weir.compiler.chunk.Use;
import dev.weir.compiler.syntax.Ast;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the imports of polyfills that the author wrote.
 *
 * <pre>
 * import "core-js/es/array/at"    becomes    import "core-js/modules/es.array.at.js", or nothing
 * </pre>
 */
final class WrittenImports {
  private static final String CUSTOM_PREFIX = "polyfill:";

  private final Program program;
  private final PolyfillImports settings;
  private final Imports imports;
  private final List<Use> hoisted = new ArrayList<>();

  private WrittenImports(Program program, PolyfillImports settings, Imports imports) {
    this.program = program;
    this.settings = settings;
    this.imports = imports;
  }

  /** Returns those that are left to a polyfill chunk. */
  static List<Use> edit(Program program, PolyfillImports settings, Imports imports) {
    WrittenImports pass = new WrittenImports(program, settings, imports);
    for (Node statement : Ast.children(program.root)) {
      Node specifier = loadedForEffect(statement);
      List<Node> replacement = specifier == null ? null : pass.replacement(specifier);
      if (replacement != null) {
        replacement.forEach(added -> added.insertBefore(statement));
        statement.detach();
      } else if (statement.isImport()) {
        refuseBindings(statement.getSecondChild());
      }
    }
    return pass.hoisted;
  }

  private static @Nullable Node loadedForEffect(Node statement) {
    if (statement.isImport()) {
      return statement.getFirstChild().hasChildren() ? null : statement.getSecondChild();
    }
    Node call = statement.isExprResult() ? statement.getFirstChild() : statement;
    return call.isCall()
            && call.hasTwoChildren()
            && Binding.isGlobal(call.getFirstChild(), "require")
            && call.getLastChild().isStringLit()
        ? call.getLastChild()
        : null;
  }

  private static void refuseBindings(Node specifier) {
    if (specifier.getString().startsWith(CUSTOM_PREFIX)) {
      throw new ChunkException(
          Ast.offset(specifier),
          "a custom polyfill exports nothing; write import \"" + specifier.getString() + "\"");
    }
  }

  /** Null if the statement stays. */
  private @Nullable List<Node> replacement(Node literal) {
    String specifier = literal.getString();
    Mode mode = settings.mode();
    boolean custom = specifier.startsWith(CUSTOM_PREFIX);
    List<Supplier> suppliers = settings.custom().get(specifier);
    if (custom && suppliers == null) {
      throw new ChunkException(
          Ast.offset(literal), "\"customPolyfills\" has no entry for \"" + specifier + "\"");
    }
    List<String> modules = null;
    if (suppliers == null) {
      boolean edited = mode == Mode.HOIST || mode == Mode.ENTRY || mode == Mode.USAGE;
      modules = edited ? EntryPoints.modules(specifier, EntryPoints::builtIn) : null;
      // Code that an earlier tool has lowered still needs its runtime.
      if (modules == null || (modules.isEmpty() && program.usesGlobal("regeneratorRuntime"))) {
        return null;
      }
    }
    if (mode == Mode.HOIST || mode == Mode.HOIST_CUSTOM) {
      hoisted.add(new Use(specifier, Use.Kind.IMPORTED, Ast.offset(literal)));
      return List.of();
    }
    if (modules != null) {
      return imports.coreJs(EntryPoints.among(settings.modules(), Set.copyOf(modules)));
    }
    List<Node> statements = new ArrayList<>();
    settings.custom().getOrDefault(specifier, List.of()).forEach(item -> load(item, statements));
    return statements;
  }

  private void load(Supplier supplier, List<Node> statements) {
    if (supplier.definitions().isEmpty()) {
      statements.add(imports.forEffect(supplier.packageName()));
    }
    supplier
        .definitions()
        .forEach(
            (path, export) -> {
              Binding value = Binding.generated();
              statements.add(imports.declare(value, export, supplier.packageName()));
              statements.add(definition(List.of(path.split("\\.", -1)), value));
            });
  }

  /** {@code if (root.Element && !("matches" in root.Element.prototype)) ... = value} */
  private Node definition(List<String> path, Binding value) {
    List<String> owner = path.subList(0, path.size() - 1);
    Node test = Ast.not(node(Token.IN, Ast.string(path.getLast()), reach(owner)));
    if (!owner.isEmpty()) {
      test = node(Token.AND, reach(owner.subList(0, 1)), test);
    }
    return Ast.when(test, Ast.statement(Ast.assign(reach(path), value.ref())));
  }

  private Node reach(List<String> path) {
    Node hasSelf =
        node(Token.NE, node(Token.TYPEOF, program.global("self").ref()), Ast.string("undefined"));
    Node object =
        Ast.conditional(hasSelf, program.global("self").ref(), program.global("globalThis").ref());
    for (String key : path) {
      object = Ast.element(object, Ast.string(key));
    }
    return object;
  }
}
