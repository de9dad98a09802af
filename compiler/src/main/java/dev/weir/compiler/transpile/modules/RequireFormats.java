package dev.weir.compiler.transpile.modules;

import static dev.weir.compiler.syntax.Ast.assign;
import static dev.weir.compiler.syntax.Ast.block;
import static dev.weir.compiler.syntax.Ast.call;
import static dev.weir.compiler.syntax.Ast.conditional;
import static dev.weir.compiler.syntax.Ast.declare;
import static dev.weir.compiler.syntax.Ast.entry;
import static dev.weir.compiler.syntax.Ast.function;
import static dev.weir.compiler.syntax.Ast.invoke;
import static dev.weir.compiler.syntax.Ast.node;
import static dev.weir.compiler.syntax.Ast.prepend;
import static dev.weir.compiler.syntax.Ast.property;
import static dev.weir.compiler.syntax.Ast.replace;
import static dev.weir.compiler.syntax.Ast.returning;
import static dev.weir.compiler.syntax.Ast.statement;
import static dev.weir.compiler.syntax.Ast.string;
import static dev.weir.compiler.syntax.Ast.takeChildren;
import static dev.weir.compiler.syntax.Ast.thisValue;
import static dev.weir.compiler.syntax.Ast.undefined;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.chunk.ModuleFormat;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.transpile.modules.ModuleParts.Dependency;
import dev.weir.compiler.transpile.tools.Calls;
import dev.weir.compiler.transpile.tools.Context;
import dev.weir.compiler.transpile.tools.Walk;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes a module as CommonJS, AMD or UMD. Exports are getters and imports are read at each use, so
 * both stay live.
 *
 * <pre>
 * import {a} from "b"; export let c = a()
 * Object.defineProperty(exports, "c", {enumerable: true, get: function () { return c }});
 * var m = require("b"); let c = (0, m.a)()
 * </pre>
 */
public final class RequireFormats extends Walk {
  /** The parameters of the function in which Node runs a file. */
  private static final List<String> NAMES_OF_COMMONJS =
      List.of("exports", "require", "module", "__filename", "__dirname");

  private final Context context;
  private final ModuleFormat format;
  private final Binding exports;
  private final Binding require;
  private @Nullable Binding meta;

  private record Imported(Binding module, String name) {}

  public RequireFormats(Context context, ModuleFormat format) {
    this.context = context;
    this.format = format;
    seesNames = true;
    boolean free = format == ModuleFormat.COMMONJS || !context.program.module;
    exports = free ? context.program.global("exports") : Binding.generated();
    require = free ? context.program.global("require") : Binding.generated();
  }

  /** Wraps the program, and returns the block that runs first. */
  public Node wrapModule(String moduleName) {
    Node root = context.program.root;
    ModuleParts parts = ModuleParts.takeFrom(root);
    List<Node> head = new ArrayList<>();
    head.add(defineExport("__esModule", entry("value", new Node(Token.TRUE))));
    parts
        .exports()
        .forEach(
            (name, variable) ->
                head.add(
                    defineExport(
                        name,
                        entry("enumerable", new Node(Token.TRUE)),
                        entry("get", function(block(returning(variable.ref())))))));
    List<Binding> modules = new ArrayList<>();
    for (Dependency dependency : parts.dependencies()) {
      modules.add(Binding.generated());
      load(dependency, modules.getLast(), head);
    }
    head.reversed().forEach(statement -> prepend(root, statement));
    visit(root);
    if (meta != null) {
      prepend(root, declare(Token.VAR, meta, new Node(Token.OBJECTLIT, entry("url", ownUrl()))));
    }
    root.setUseStrict(format == ModuleFormat.COMMONJS);
    if (format == ModuleFormat.COMMONJS) {
      NAMES_OF_COMMONJS.forEach(name -> context.program.reserved.add(context.program.global(name)));
      return root;
    }
    Node body = node(Token.BLOCK, takeChildren(root));
    body.setUseStrict(true);
    modules.addAll(0, List.of(exports, require));
    Node factory = function(body, modules.toArray(Binding[]::new));
    root.addChildToBack(
        statement(
            format == ModuleFormat.AMD
                ? define(parts, factory)
                : universal(parts, factory, moduleName)));
    return body;
  }

  private Node defineExport(String name, Node... descriptor) {
    return statement(
        invoke(
            context.global("Object"),
            "defineProperty",
            exports.ref(),
            string(name),
            node(Token.OBJECTLIT, descriptor)));
  }

  private void load(Dependency dependency, Binding module, List<Node> head) {
    if (format == ModuleFormat.COMMONJS) {
      Node loaded = call(require.ref(), dependency.specifier);
      boolean isUsed =
          dependency.isForwarded || !dependency.names.isEmpty() || !dependency.namespaces.isEmpty();
      head.add(isUsed ? declare(Token.VAR, module, loaded) : statement(loaded));
    }
    Binding namespace = Binding.generated();
    if (!dependency.namespaces.isEmpty() || dependency.names.containsValue("default")) {
      head.add(declare(Token.VAR, namespace, context.helper("namespace", module.ref())));
    }
    dependency.namespaces.forEach(variable -> variable.mergeInto(namespace));
    dependency.names.forEach(
        (variable, name) ->
            variable.note = new Imported(name.equals("default") ? namespace : module, name));
    if (dependency.isForwarded) {
      head.add(statement(context.helper("exportAll", module.ref(), exports.ref())));
    }
  }

  @Override
  protected void leave(Node node) {
    if (node.isName()
        && Binding.isBound(node)
        && Binding.of(node).note instanceof Imported imported) {
      Calls.replaceVariable(node, property(imported.module().ref(), imported.name()));
    } else if (node.getToken() == Token.IMPORT_META) {
      meta = meta == null ? Binding.generated() : meta;
      replace(node, meta.ref());
    } else if (node.getToken() == Token.DYNAMIC_IMPORT) {
      replace(node, dynamicImport(node.removeFirstChild()));
    }
  }

  private Node dynamicImport(Node specifier) {
    if (format != ModuleFormat.COMMONJS) {
      return context.helper(
          format == ModuleFormat.AMD ? "importWithAmd" : "importWithEither",
          specifier,
          require.ref());
    }
    // A bundler that reads the output later can follow only a constant name.
    Binding name = Binding.generated();
    Node loaded = call(require.ref(), specifier.isStringLit() ? specifier.cloneNode() : name.ref());
    return context.helper("importWithRequire", specifier, function(block(returning(loaded)), name));
  }

  private Node ownUrl() {
    if (format != ModuleFormat.COMMONJS) {
      return context.helper("scriptUrl");
    }
    return property(
        invoke(call(require.ref(), string("url")), "pathToFileURL", context.global("__filename")),
        "href");
  }

  private Node define(ModuleParts parts, Node factory) {
    Node names = new Node(Token.ARRAYLIT, string("exports"), string("require"));
    parts
        .dependencies()
        .forEach(dependency -> names.addChildToBack(dependency.specifier.cloneNode()));
    return call(context.global("define"), names, factory);
  }

  /** Without a loader, modules are globals named after their files. */
  private Node universal(ModuleParts parts, Node factory, String moduleName) {
    Binding global = Binding.generated();
    Binding make = Binding.generated();
    Node withRequire = call(make.ref(), context.global("exports"), context.global("require"));
    Node withGlobals =
        call(
            make.ref(),
            assign(property(global.ref(), globalName(moduleName)), new Node(Token.OBJECTLIT)),
            undefined());
    for (Dependency dependency : parts.dependencies()) {
      String specifier = dependency.specifier.getString();
      withRequire.addChildToBack(call(context.global("require"), string(specifier)));
      withGlobals.addChildToBack(
          property(global.ref(), globalName(specifier.replaceAll("^.*/|\\.[cm]?js$", ""))));
    }
    Node isAmd =
        new Node(
            Token.AND, isType("define", "function"), property(context.global("define"), "amd"));
    Node choose =
        conditional(
            isAmd,
            define(parts, make.ref()),
            conditional(isType("exports", "object"), withRequire, withGlobals));
    Node globalObject =
        conditional(isType("self", "undefined"), thisValue(), context.global("self"));
    return call(function(block(statement(choose)), global, make), globalObject, factory);
  }

  private Node isType(String global, String type) {
    return new Node(Token.EQ, new Node(Token.TYPEOF, context.global(global)), string(type));
  }

  private static String globalName(String fileName) {
    return Pattern.compile("[^\\w$]+(\\w?)")
        .matcher(fileName)
        .replaceAll(gap -> gap.group(1).toUpperCase(Locale.ROOT));
  }
}
