package dev.weir.compiler.rewrite;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.data.Bundled;
import dev.weir.compiler.parse.Parser;
import dev.weir.compiler.syntax.Ast;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Program;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Calls of the functions in this package's resources. A module declares each once. A script has no
 * scope of its own to declare them in, so it has them where they are called.
 */
final class RuntimeCalls {
  private final Program program;
  private final String expression;
  private final Map<String, Binding> declared = new LinkedHashMap<>();

  RuntimeCalls(Program program, String expression) {
    this.program = program;
    this.expression = expression;
  }

  Node publicPath() {
    return call("public-path.js");
  }

  Node template(Node cooked, Node raw) {
    return call("template.js", cooked, raw);
  }

  /** A service worker cannot be started from a blob, and is on the page's origin anyway. */
  Node workerUrl(Node url, boolean service, boolean module) {
    Node relocate = Ast.string(service ? "" : oneLine(resource("relocate.js")));
    return call(
        "worker-url.js", url, publicPath(), relocate, new Node(module ? Token.TRUE : Token.FALSE));
  }

  /** Adds the declarations. They are hoisted, so modules in a cycle can use them at any time. */
  void declare() {
    declared.forEach(
        (name, variable) -> {
          Node function = variable.bind(parse(name));
          Ast.replace(function.getFirstChild(), variable.ref());
          Ast.prepend(program.root, function);
        });
  }

  private Node call(String name, Node... arguments) {
    Node callee =
        program.module
            ? declared.computeIfAbsent(name, _ -> Binding.generated()).ref()
            : parse(name);
    return Ast.call(callee, arguments);
  }

  private Node parse(String name) {
    String code = oneLine(resource(name)).replace("EXPRESSION", "(" + expression + "\n)");
    return Parser.parseExpression(program, code);
  }

  private static String oneLine(String code) {
    return code.lines()
        .map(String::strip)
        .filter(line -> !line.startsWith("//") && !line.startsWith("/*"))
        .collect(Collectors.joining());
  }

  private static String resource(String name) {
    return Bundled.text("helpers/public-path/" + name);
  }
}
