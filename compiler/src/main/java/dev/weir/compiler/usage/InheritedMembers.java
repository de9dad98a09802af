package dev.weir.compiler.usage;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.builtins.BuiltIn;
import dev.weir.compiler.builtins.BuiltIns;
import dev.weir.compiler.syntax.Ast;
import dev.weir.compiler.syntax.Binding;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Index;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.syntax.Sighting;
import dev.weir.compiler.usage.Site.Action;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds uses of what instances inherit, with the instance's class where the code shows it. */
final class InheritedMembers {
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
    if (paths.isResolved(Ast.offset(member))) {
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
    for (String name : namesOf("." + key, type, looksLikeIterator(object))) {
      sites.add(new Site(name, member, action));
    }
  }

  /** Adds a sighted member as its tree shows it. */
  void addRevealed(Fold fold, Sighting member) {
    add(fold.reveal(member.offset()), member.name().substring(1));
  }

  /** Whether nothing shows the class of a sighted member's object. */
  static boolean isVague(Sighting member) {
    Node value = valueOf(member.object());
    return value == null
        ? classOf(member.object()) == null
        : classOf(value) == null && !looksLikeIterator(value);
  }

  /** What the variable always holds, if the object is one. */
  static @Nullable Node valueOf(Sighting.@Nullable Origin object) {
    Node name = object != null && object.token() == Token.NAME ? object.name() : null;
    return name == null ? null : Positions.behindAliases(name);
  }

  void addSighted(Fold fold, Sighting member, SightedSites found) {
    if (paths.isResolved(member.offset())) {
      return;
    }
    Node value = valueOf(member.object());
    String type = value == null ? classOf(member.object()) : classOf(value);
    boolean relies = type != null || member.kind() == Sighting.Kind.CALLED_MEMBER;
    Action action = relies ? Action.RELIES : Action.MENTIONS;
    for (String name : namesOf(member.name(), type, value != null && looksLikeIterator(value))) {
      found.add(name, action, fold, member);
    }
  }

  /** The member of a class that is known. Else the vague name, and any settled one of iterators. */
  private static List<String> namesOf(String dotted, @Nullable String type, boolean iterates) {
    if (type != null) {
      BuiltIn own = memberOf(type, dotted);
      return own == null ? List.of() : List.of(own.name());
    }
    BuiltIn helper = iterates ? memberOf("Iterator", dotted) : null;
    return helper != null && helper.is(BuiltIn.Trait.SETTLED)
        ? List.of(dotted, helper.name())
        : List.of(dotted);
  }

  private static @Nullable BuiltIn memberOf(String type, String dotted) {
    return BuiltIns.atPath(type + BuiltIn.PROTOTYPE + dotted.substring(1));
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
    return (parent.isGetProp() || parent.isOptChainGetProp())
        && BuiltIns.BORROWERS.contains(parent.getString());
  }

  private static @Nullable String classOf(Node value) {
    return Fold.is(value)
        ? classOf(Fold.of(value).value)
        : classOf(value.getToken(), value.getFirstChild());
  }

  private static @Nullable String classOf(Sighting.@Nullable Origin value) {
    return value == null ? null : classOf(value.token(), value.name());
  }

  private static @Nullable String classOf(Token token, @Nullable Node callee) {
    return switch (token) {
      case ARRAYLIT -> "Array";
      case STRINGLIT, TEMPLATELIT -> "String";
      case NUMBER -> "Number";
      case REGEXP -> "RegExp";
      case NEW -> callee == null ? null : constructed(callee);
      case CALL -> callee == null ? null : returned(callee);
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
    return BuiltIns.MAKE_ARRAYS.contains(path) ? "Array" : null;
  }

  private static boolean looksLikeIterator(Node value) {
    String method =
        value.isCall() || value.isOptChainCall() ? Positions.key(value.getFirstChild()) : null;
    return method != null && MAKE_ITERATORS.contains(method);
  }
}
