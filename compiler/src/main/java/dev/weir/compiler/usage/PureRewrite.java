package dev.weir.compiler.usage;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.builtins.BuiltIn;
import dev.weir.compiler.builtins.BuiltIns;
import dev.weir.compiler.builtins.EntryPoints;
import dev.weir.compiler.chunk.PolyfillImports;
import dev.weir.compiler.syntax.Ast;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Program;
import dev.weir.compiler.syntax.Shapes;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes built-ins from core-js-pure, which changes no global.
 *
 * <pre>
 * Object.hasOwn(a, b)    becomes    hasOwn(a, b)
 * list.at(-1)            becomes    at(t = list).call(t, -1)
 * </pre>
 */
final class PureRewrite {
  /** core-js-pure has empty files for these, which cannot be supplied without changing globals. */
  private static final Set<String> NOT_PURE = Set.of("Number", "RegExp");

  private static final String BINARY_DATA = ".+Array|ArrayBuffer|DataView";

  /** That of {@code window.Object.hasOwn}. */
  private static final int LONGEST_PATH = 3;

  private static final String ITERATOR = "Symbol.iterator";

  private final Program program;
  private final Imports imports;
  private final Set<String> needed;
  private final boolean proposals;
  private final String tier;
  private final Map<String, List<String>> entries = EntryPoints.builtIn();
  private @Nullable Binding receiver;

  private PureRewrite(Program program, PolyfillImports settings, Imports imports) {
    this.program = program;
    this.imports = imports;
    needed = Set.copyOf(settings.modules());
    proposals = settings.proposals();
    tier = proposals ? "full/" : "stable/";
  }

  static void apply(Program program, PolyfillImports settings, Imports imports) {
    PureRewrite pass = new PureRewrite(program, settings, imports);
    Ast.children(program.root).forEach(pass::visit);
  }

  private void visit(Node node) {
    boolean read =
        (Binding.isGlobal(node) || Positions.isAccess(node))
            && !Shapes.isTarget(node)
            && !node.getParent().isDelProp();
    if (read && replaceBuiltIn(node)) {
      return;
    }
    if (node.isIn() && iteratesDifferently(node.getFirstChild())) {
      visit(node.getLastChild());
      Ast.replace(node, Ast.call(imported("is-iterable.js"), node.getLastChild().detach()));
      return;
    }
    if ((node.isDestructuringLhs() || node.isAssign()) && node.hasTwoChildren()) {
      spellOutMembers(node.getFirstChild(), node.getLastChild());
    }
    String method = read && Positions.isAccess(node) ? methodEntry(node) : null;
    if (method != null) {
      visit(node.getFirstChild());
      replaceMethod(node, method);
    } else {
      Ast.children(node).forEach(this::visit);
    }
  }

  private boolean replaceBuiltIn(Node node) {
    BuiltIn builtIn = builtInAt(node);
    if (builtIn == null || !isWanted(builtIn)) {
      return false;
    }
    Ast.replace(node, imported(builtIn.entryPoint()));
    return true;
  }

  private static @Nullable BuiltIn builtInAt(Node node) {
    String path = path(node);
    BuiltIn builtIn = path == null ? null : BuiltIns.named(path);
    return builtIn == null || builtIn.isInherited() ? null : builtIn;
  }

  /** The path from the global object of an expression that does nothing else. */
  private static @Nullable String path(Node expression) {
    return path(expression, LONGEST_PATH);
  }

  private static @Nullable String path(Node expression, int steps) {
    Node node = Positions.behindAliases(expression);
    if (Binding.isGlobal(node)) {
      return Binding.of(node).name;
    }
    String key = steps > 1 && Positions.isAccess(node) ? Positions.key(node) : null;
    String owner = key == null ? null : path(node.getFirstChild(), steps - 1);
    if (owner == null) {
      return null;
    }
    return BuiltIns.GLOBAL_OBJECTS.contains(owner) ? key : owner + "." + key;
  }

  private boolean isWanted(BuiltIn builtIn) {
    return !NOT_PURE.contains(builtIn.name())
        && !builtIn.owner().matches(BINARY_DATA)
        && isNeeded(builtIn)
        && entries.containsKey(entryName(builtIn.entryPoint()));
  }

  /** A class comes with all its methods, since other files may call them on its instances. */
  private boolean isNeeded(BuiltIn builtIn) {
    List<BuiltIn> parts = builtIn.isGlobal() ? BuiltIns.ownedBy(builtIn.name()) : List.of(builtIn);
    return !builtIn.entryPoint().isEmpty()
        && parts.stream()
            .filter(part -> part.equals(builtIn) || part.isInherited())
            .anyMatch(
                part -> !part.modules(proposals).isEmpty() && needed.contains(part.mainModule()));
  }

  private boolean iteratesDifferently(Node key) {
    return ITERATOR.equals(path(key))
        && (needed.contains("es.array.iterator")
            || needed.contains("web.dom-collections.iterator"));
  }

  /** The entry point that gives an object's method, if the access needs one. */
  private @Nullable String methodEntry(Node access) {
    if (access.getFirstChild().isSuper() || builtInAt(access) != null) {
      return null;
    }
    if (access.hasTwoChildren() && iteratesDifferently(access.getLastChild())) {
      return "get-iterator-method.js";
    }
    String key = Positions.key(access);
    for (BuiltIn builtIn : key == null ? List.<BuiltIn>of() : BuiltIns.inherited(key)) {
      String entry = "instance" + builtIn.entryPoint().replaceFirst("^[^/]*", "");
      if (isNeeded(builtIn)
          && entries.getOrDefault(entryName(entry), List.of()).contains(builtIn.mainModule())) {
        return entry;
      }
    }
    return null;
  }

  private void replaceMethod(Node access, String entry) {
    boolean optional = Shapes.isOptionalChain(access);
    boolean called = Shapes.isCallee(access) && !access.getParent().isTaggedTemplateLit();
    Node parent = access.getParent();
    Node object = access.removeFirstChild();
    Node method;
    if (optional) {
      Node isNullish = Ast.node(Token.EQ, Ast.assign(receiver(), object), Ast.node(Token.NULL));
      method = Ast.conditional(isNullish, Ast.undefined(), Ast.call(imported(entry), receiver()));
    } else {
      method = Ast.call(imported(entry), called ? Ast.assign(receiver(), object) : object);
    }
    if (called) {
      method = Ast.property(method, "call");
      receiver().insertAfter(access);
      if (parent.isOptChainCall()) {
        method.setToken(Token.OPTCHAIN_GETPROP);
        method.setIsOptionalChainStart(true);
        parent.setIsOptionalChainStart(false);
      }
    } else if (optional && Shapes.isOptionalChain(parent) && parent.getFirstChild() == access) {
      parent.setIsOptionalChainStart(true);
    }
    Ast.replace(access, method);
  }

  /** {@code {hasOwn} = Object} becomes {@code {hasOwn} = {hasOwn: Object.hasOwn}}. */
  private void spellOutMembers(Node pattern, Node value) {
    if (!pattern.isObjectPattern()
        || path(value) == null
        || (value.getParent().isAssign() && !Shapes.isUnused(value.getParent()))) {
      return;
    }
    Node members = Ast.node(Token.OBJECTLIT);
    boolean wanted = false;
    for (Node entry : Ast.children(pattern)) {
      String key = Positions.key(entry);
      if (key == null) {
        return;
      }
      Node member = Ast.element(value.cloneTree(), Ast.string(key));
      BuiltIn builtIn = builtInAt(member);
      wanted |= builtIn != null && isWanted(builtIn);
      members.addChildToBack(Ast.entry(key, member));
    }
    if (wanted) {
      Ast.replace(value, members);
    }
  }

  /** One variable serves the whole file: it is read again before any other code runs. */
  private Node receiver() {
    if (receiver == null) {
      receiver = Binding.generated();
      receiver.reassigned = true;
      Ast.prepend(program.root, Ast.declare(Token.VAR, receiver, null));
    }
    return receiver.ref();
  }

  private String entryName(String file) {
    return "core-js/" + tier + file.replaceFirst("(/index)?\\.js$", "");
  }

  private Node imported(String file) {
    return imports.defaultOf("core-js-pure/" + tier + file).ref();
  }
}
