package dev.weir.compiler.usage;

import static dev.weir.compiler.syntax.Ast.node;
import static dev.weir.compiler.syntax.Ast.string;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.ModuleFormat;
import dev.weir.compiler.syntax.Ast;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Program;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes the statements by which a file loads polyfills: imports, or in a script, requires. */
final class Imports {
  private final Program program;
  private final ModuleFormat format;
  private final boolean required;
  private final Set<String> coreJsModules = new HashSet<>();
  private final Map<String, Binding> defaults = new HashMap<>();
  private boolean warned;

  Imports(Program program, ModuleFormat format) {
    this.program = program;
    this.format = format;
    boolean commonJs =
        program.usesGlobal("require")
            || program.usesGlobal("module")
            || program.usesGlobal("exports");
    required = !program.module && (commonJs || format != ModuleFormat.ES);
  }

  /** Statements for those of the core-js modules that the file does not load yet. */
  List<Node> coreJs(List<String> modules) {
    return modules.stream()
        .filter(coreJsModules::add)
        .map(module -> forEffect("core-js/modules/" + module + ".js"))
        .toList();
  }

  Node forEffect(String specifier) {
    return required
        ? Ast.statement(require(specifier))
        : node(Token.IMPORT, node(Token.IMPORT_SPECS), string(specifier));
  }

  /** A variable for the export of a CommonJS file, which is loaded at the top. */
  Binding defaultOf(String specifier) {
    return defaults.computeIfAbsent(
        specifier,
        _ -> {
          Binding variable = Binding.generated();
          Ast.prepend(program.root, declare(variable, "default", specifier));
          return variable;
        });
  }

  /** A statement that puts an export in a variable. */
  Node declare(Binding variable, String export, String specifier) {
    if (required) {
      Node exports = require(specifier);
      Node value = export.equals("default") ? exports : Ast.element(exports, string(export));
      return Ast.declare(Token.VAR, variable, value);
    }
    Node item = node(Token.IMPORT_SPEC, string(export), variable.ref());
    return node(Token.IMPORT, node(Token.IMPORT_SPECS, item), string(specifier));
  }

  private Node require(String specifier) {
    if (!warned && format != ModuleFormat.COMMONJS && format != ModuleFormat.ES) {
      warned = true;
      program.warn(
          program.root,
          "this file is no module, so it loads its polyfills with require(); add \"export {}\" to"
              + " make it one");
    }
    return Ast.call(program.global("require").ref(), string(specifier));
  }
}
