package dev.weir.compiler.usage;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.builtins.BuiltIn;
import dev.weir.compiler.builtins.BuiltIns;
import dev.weir.compiler.syntax.Ast;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Index;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.usage.Site.Action;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds uses of what instances inherit, with the instance's class where the code shows it. */
final class InheritedMembers {
  private static final Set<String> MAKE_ARRAYS =
      Set.of("Array.from", "Array.of", "Object.entries", "Object.keys", "Object.values");
  private static final Set<String> MAKE_ITERATORS = Set.of("entries", "keys", "matchAll", "values");

  private final GlobalPaths paths;
  private final List<Site> sites;

  InheritedMembers(GlobalPaths paths, List<Site> sites) {
    this.paths = paths;
    this.sites = sites;
  }

  void addAll(Index index) {
    index
        .accesses()
        .forEach(
            (key, accesses) -> {
              if (!BuiltIns.inherited(key).isEmpty()) {
                accesses.forEach(access -> add(access, key));
              }
            });
    index.all(Token.GETELEM).forEach(this::addByKey);
    index.all(Token.OPTCHAIN_GETELEM).forEach(this::addByKey);
    index.all(Token.OBJECT_PATTERN).forEach(it -> Ast.children(it).forEach(this::addByKey));
    index.all(Token.IN).forEach(this::addTest);
  }

  private void addByKey(Node member) {
    String key = Positions.key(member);
    if (key != null && !BuiltIns.inherited(key).isEmpty()) {
      add(member, key);
    }
  }

  /** Takes an access, or an entry of a pattern. */
  private void add(Node member, String key) {
    if (paths.isResolved(member)) {
      return;
    }
    if (!Positions.isAccess(member)) {
      sites.add(new Site("." + key, member, Action.MENTIONS));
      return;
    }
    if (member.getParent().isAssign() && member.getParent().getFirstChild() == member) {
      return;
    }
    Node object = Positions.behindAliases(member.getFirstChild());
    String type = classOf(object);
    boolean relies = type != null || Shapes.isCallee(member) || isBorrowed(member);
    Action action =
        Positions.isTested(member) ? Action.TESTS : relies ? Action.RELIES : Action.MENTIONS;
    if (type == null) {
      sites.add(new Site("." + key, member, action));
    }
    boolean guessed = type == null && looksLikeIterator(object);
    if (type != null || guessed) {
      BuiltIn builtIn = BuiltIns.atPath((guessed ? "Iterator" : type) + BuiltIn.PROTOTYPE + key);
      if (builtIn != null && (!guessed || builtIn.is(BuiltIn.Trait.SETTLED))) {
        sites.add(new Site(builtIn.name(), member, action));
      }
    }
  }

  /** Takes {@code key in object}. */
  private void addTest(Node in) {
    String key = Positions.constant(in.getFirstChild());
    if (key != null && !BuiltIns.inherited(key).isEmpty()) {
      sites.add(new Site("." + key, in, Action.TESTS));
    }
  }

  private static boolean isBorrowed(Node member) {
    Node parent = member.getParent();
    return parent.isGetProp() && List.of("call", "apply", "bind").contains(parent.getString());
  }

  private static @Nullable String classOf(Node value) {
    return switch (value.getToken()) {
      case ARRAYLIT -> "Array";
      case STRINGLIT, TEMPLATELIT -> "String";
      case NUMBER -> "Number";
      case REGEXP -> "RegExp";
      case NEW -> constructed(value.getFirstChild());
      case CALL -> returned(value.getFirstChild());
      default -> null;
    };
  }

  private static @Nullable String constructed(Node constructor) {
    if (!Binding.isGlobal(constructor)) {
      return null;
    }
    String name = Binding.of(constructor).name;
    // Object and Proxy give back whatever they are given.
    boolean hasOwnInstances =
        BuiltIns.isTypedArray(name)
            || (!name.equals("Object")
                && BuiltIns.ownedBy(name).stream().anyMatch(BuiltIn::isInherited));
    return hasOwnInstances ? name : null;
  }

  private static @Nullable String returned(Node callee) {
    Node function = Positions.behindAliases(callee);
    if (function.isGeneratorFunction() && !function.isAsyncFunction()) {
      return "Iterator";
    }
    if (!callee.isGetProp() || !Binding.isGlobal(callee.getFirstChild())) {
      return null;
    }
    String path = Binding.of(callee.getFirstChild()).name + "." + callee.getString();
    return MAKE_ARRAYS.contains(path) ? "Array" : null;
  }

  private static boolean looksLikeIterator(Node value) {
    String method =
        value.isCall() || value.isOptChainCall() ? Positions.key(value.getFirstChild()) : null;
    return method != null && MAKE_ITERATORS.contains(method);
  }
}
