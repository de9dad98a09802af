package dev.weir.compiler.usage;

import com.google.javascript.rhino.Node;
import dev.weir.compiler.builtins.BuiltIn;
import dev.weir.compiler.builtins.BuiltIns;
import dev.weir.compiler.syntax.Ast;
import dev.weir.compiler.syntax.Fold;
import dev.weir.compiler.syntax.Index;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Shapes;
import dev.weir.compiler.usage.Site.Action;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows each global outwards, through accesses, patterns and variables, to the built-ins that the
 * code reaches by it.
 *
 * <pre>
 * const { Object: O } = globalThis; O.hasOwn(a, b)    reaches    Object.hasOwn
 * </pre>
 */
final class GlobalPaths {
  /** A bound on work, since variables can be assigned to each other in long chains. */
  private static final int MOST_ALIASES = 6;

  /**
   * What an expression is known to be.
   *
   * @param path from the global object; empty for that itself
   * @param certain false if the expression may have another value too
   * @param accounted whether an earlier site has said if the code relies on it
   */
  private record Value(String path, boolean certain, boolean accounted, int aliases) {
    Value member(String key) {
      return new Value(join(path, key), certain, false, aliases);
    }
  }

  /** A variable or an expression that a path has been followed through. */
  private record Visit(Object through, String path) {}

  /** The calls of a variable in a fold that does nothing else with it, by the first of them. */
  private record FoldedCalls(Fold fold, int offset, Variable variable, Value value) {}

  private final Index index;
  private final List<Site> sites;
  private final Set<Integer> resolved = new HashSet<>();
  private final Set<Visit> visited = new HashSet<>();
  private final List<FoldedCalls> foldedCalls = new ArrayList<>();

  GlobalPaths(Index index, List<Site> sites) {
    this.index = index;
    this.sites = sites;
  }

  /** Whether an access is known to be to one built-in, and so is not a member of any other. */
  boolean isResolved(int offsetOfAccess) {
    return resolved.contains(offsetOfAccess);
  }

  /** Takes the uses of one global. */
  void start(String name, List<Node> uses) {
    if (BuiltIns.GLOBAL_OBJECTS.contains(name)) {
      for (Node global : uses) {
        record(global, name, isTypeOf(global) ? Action.TESTS : Action.RELIES);
        follow(global, new Value("", true, true, 0));
      }
    } else if (BuiltIns.isOwner(name)) {
      for (Node global : uses) {
        if (!(name.equals("URL") && isJoined(global))) {
          // Reading a missing global throws, so only typeof is a test.
          Action read = isTypeOf(global) ? Action.TESTS : Action.RELIES;
          record(global, name, isAssigned(global) ? Action.DEFINES : read);
          follow(global, new Value(name, true, true, 0));
        }
      }
    }
  }

  /** Ends the search. Only calls that a test may guard need their tree. */
  void addFoldedCalls(Set<String> tested) {
    for (FoldedCalls calls : foldedCalls) {
      BuiltIn builtIn = BuiltIns.atPath(calls.value.path());
      if (builtIn == null) {
        continue;
      }
      Fold fold = calls.fold;
      Action action = counted(calls.value.accounted() ? Action.MENTIONS : Action.RELIES, builtIn);
      Site first = new Site(builtIn.name(), fold.node, action, calls.offset, fold);
      if (action != Action.RELIES || !tested.contains(first.subject())) {
        sites.add(first);
        continue;
      }
      for (Node read : index.reveal(calls.variable.binding(), false)) {
        if (Ast.offset(read) >= fold.start && Ast.offset(read) < fold.end) {
          reach(read, calls.value);
        }
      }
    }
  }

  private static boolean isJoined(Node url) {
    return url.getParent().isNew() && Mark.JOINED_URL.isOn(url.getGrandparent());
  }

  private static boolean isTypeOf(Node node) {
    return node.getParent().isTypeOf();
  }

  private static boolean isAssigned(Node node) {
    return Shapes.isAssignment(node.getParent()) && node.getParent().getFirstChild() == node;
  }

  private static String join(String path, String key) {
    if (path.isEmpty()) {
      return BuiltIns.GLOBAL_OBJECTS.contains(key) ? "" : key;
    }
    return path + "." + key;
  }

  /** Goes on from an expression whose own site has been recorded. */
  private void follow(Node node, Value value) {
    Node parent = node.getParent();
    if (Positions.isObjectOfAccess(node)) {
      String key = Positions.key(parent);
      if (key != null) {
        reach(parent, value.member(key));
      }
      return;
    }
    boolean last = parent.getLastChild() == node;
    if (parent.isIn() && last) {
      recordMember(parent, value, Positions.constant(parent.getFirstChild()), Action.TESTS);
    } else if (parent.isCall() || parent.isNew()) {
      called(parent, node, value);
    } else if (parent.isName()) {
      assign(parent, value);
    } else if (last && (parent.isDestructuringLhs() || parent.isAssign())) {
      assign(parent.getFirstChild(), value);
    } else if (last && parent.isDefaultValue()) {
      assign(parent.getFirstChild(), new Value(value.path(), false, true, value.aliases()));
    }
    if (Positions.isPassedOn(node) && visited.add(new Visit(parent, value.path()))) {
      boolean certain = value.certain() && (parent.isComma() || parent.isAssign());
      follow(parent, new Value(value.path(), certain, true, value.aliases()));
    }
  }

  /** Records an access or a read of a variable, and goes on from it. */
  private void reach(Node node, Value value) {
    String path = value.path();
    if (!path.isEmpty() && !isWorthFollowing(path)) {
      return;
    }
    Action action = action(node, value);
    boolean known = record(node, path, action);
    if (value.certain() && (known || path.contains(BuiltIn.PROTOTYPE))) {
      if (!node.isName()) {
        resolved.add(Ast.offset(node));
      }
    }
    boolean accounted = value.accounted() || action != Action.MENTIONS;
    follow(node, new Value(path, value.certain(), accounted, value.aliases()));
  }

  private static boolean isWorthFollowing(String path) {
    int dot = path.indexOf('.');
    String owner = dot < 0 ? path : path.substring(0, dot);
    return BuiltIns.isOwner(owner)
        && path.indexOf(
                '.',
                path.startsWith(BuiltIn.PROTOTYPE, dot)
                    ? dot + BuiltIn.PROTOTYPE.length()
                    : dot + 1)
            < 0;
  }

  private static Action action(Node node, Value value) {
    if (isAssigned(node)) {
      return Action.DEFINES;
    }
    if (Positions.isTested(node)) {
      return Action.TESTS;
    }
    if (value.accounted()) {
      return Action.MENTIONS;
    }
    if (Positions.mustExist(node)) {
      return Action.RELIES;
    }
    // A class's members are read to be used. Those of window or navigator are often just read.
    boolean ofClass = value.path().contains(".") && Character.isUpperCase(value.path().charAt(0));
    Variable alias = Variable.receiving(node);
    return ofClass && (alias == null || alias.isReassigned()) ? Action.RELIES : Action.MENTIONS;
  }

  private void assign(Node target, Value value) {
    if (target.isObjectPattern()) {
      for (Node entry = target.getFirstChild(); entry != null; entry = entry.getNext()) {
        destructure(entry, value);
      }
      return;
    }
    Variable variable = Variable.of(target);
    if (variable == null
        || leadsNowhere(value.path())
        || value.aliases() >= MOST_ALIASES
        || !visited.add(new Visit(variable, value.path()))) {
      return;
    }
    boolean only = !variable.isReassigned();
    Value held =
        new Value(
            value.path(), value.certain() && only, value.accounted() || !only, value.aliases() + 1);
    List<Node> reads =
        areCallsAlike(held.path())
            ? index.reveal(variable.binding(), Mark.USED_AS_VALUE)
            : index.reveal(variable.binding(), false);
    // Following one read may open the fold of another, so those go first.
    List<Node> inTree = new ArrayList<>();
    for (Node read : reads) {
      if (Fold.is(read.getParent())) {
        foldedCalls.add(
            new FoldedCalls(Fold.of(read.getParent()), Ast.offset(read), variable, held));
      } else {
        inTree.add(read);
      }
    }
    inTree.forEach(read -> reach(read, held));
  }

  /** Whether it makes no difference how the built-in is called, and a test for it has its name. */
  private static boolean areCallsAlike(String path) {
    return !path.contains(BuiltIn.PROTOTYPE)
        && !path.equals(BuiltIns.JSON_PARSE)
        && !BuiltIns.isError(path)
        && BuiltIns.named(BuiltIn.NEW + path) == null;
  }

  /** As {@code Math.PI} and {@code Array.isArray}: nothing that a browser may lack lies behind. */
  private static boolean leadsNowhere(String path) {
    BuiltIn builtIn = BuiltIns.atPath(path);
    return path.contains(".")
        && !path.endsWith(".prototype")
        && !BuiltIns.isError(path)
        && (builtIn == null || builtIn.isOldMember())
        && BuiltIns.named(BuiltIn.NEW + path) == null;
  }

  private void destructure(Node entry, Value object) {
    String key = Positions.key(entry);
    if (key == null) {
      return;
    }
    Value value = object.member(key);
    Node target = entry.getLastChild();
    if (target.isDefaultValue()) {
      record(entry, value.path(), Action.MENTIONS);
      assign(target.getFirstChild(), new Value(value.path(), false, true, value.aliases()));
      return;
    }
    Variable variable = Variable.of(target);
    boolean readsDecide = variable != null && !variable.isReassigned();
    if (record(entry, value.path(), readsDecide ? Action.MENTIONS : Action.RELIES)
        && value.certain()) {
      resolved.add(Ast.offset(entry));
    }
    assign(target, value);
  }

  private void called(Node call, Node node, Value value) {
    Node callee = call.getFirstChild();
    if (callee == node) {
      if (call.isNew()) {
        record(call, BuiltIn.NEW + value.path(), value.certain() ? Action.RELIES : Action.MENTIONS);
      }
      if (BuiltIns.isError(value.path()) && call.getChildCount() > 2) {
        record(call, "Error.prototype.cause", Action.MENTIONS);
      }
    } else if (callee.isFunction()) {
      Node parameter = Fold.open(callee).getSecondChild().getFirstChild();
      for (Node before = callee.getNext(); before != node && parameter != null; ) {
        before = before.getNext();
        parameter = parameter.getNext();
      }
      if (parameter != null) {
        assign(parameter, new Value(value.path(), false, true, value.aliases()));
      }
    } else if (callee.getNext() == node
        && node.getNext() != null
        && "defineProperty".equals(Positions.key(Positions.behindAliases(callee)))) {
      recordMember(call, value, Positions.constant(node.getNext()), Action.DEFINES);
    }
  }

  private void recordMember(Node node, Value object, @Nullable String key, Action action) {
    if (key != null) {
      record(node, join(object.path(), key), action);
    }
  }

  /** Returns whether the path is that of a built-in. */
  private boolean record(Node node, String path, Action action) {
    BuiltIn builtIn = BuiltIns.atPath(path);
    if (builtIn == null) {
      return false;
    }
    boolean onlyNamed =
        builtIn.isOldClass()
            && (Positions.isObjectOfAccess(node) || node.getParent().isInstanceOf());
    if (!onlyNamed) {
      sites.add(new Site(builtIn.name(), node, counted(action, builtIn)));
    }
    return true;
  }

  /** No variable is followed to see if an old member is called. */
  private static Action counted(Action action, BuiltIn builtIn) {
    return action == Action.MENTIONS && builtIn.isOldMember() ? Action.RELIES : action;
  }
}
