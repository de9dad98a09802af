package dev.weir.compiler.builtins;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells which built-ins the names of a program's uses may mean. */
public final class Candidates {
  /** The use that tells of an iterator on which other code may call methods. */
  public static final String ITERATOR_PASSED_ON = "an iterator";

  /** The use that tells of a third argument of {@code addEventListener} that may be an object. */
  public static final String LISTENER_OPTIONS = "listener options";

  /** Classes whose instances a program can get without naming anything. */
  private static final Set<String> EVERYWHERE =
      Set.of(
          "Array",
          "AsyncIterator",
          "Date",
          "Error",
          "Function",
          "Iterator",
          "NodeList",
          "Number",
          "Object",
          "Promise",
          "RegExp",
          "String");

  /** Classes whose instances come from another global. */
  private static final Map<String, List<String>> HANDED_OUT_BY =
      Map.of(
          "URL",
          List.of("URLSearchParams"),
          "TextEncoder",
          List.of("Uint8Array", "ArrayBuffer", BuiltIns.TYPED_ARRAY),
          BuiltIns.TYPED_ARRAY,
          List.of("ArrayBuffer"));

  private final Set<String> classes = new HashSet<>(EVERYWHERE);

  /** For a program with these uses. */
  public Candidates(Collection<String> uses) {
    for (String use : uses) {
      int dot = use.indexOf('.');
      String global = dot < 0 ? use : use.substring(0, dot);
      addClass(global);
      if (BuiltIns.isTypedArray(global)) {
        addClass(BuiltIns.TYPED_ARRAY);
      }
    }
  }

  private void addClass(String name) {
    classes.add(name);
    classes.addAll(HANDED_OUT_BY.getOrDefault(name, List.of()));
  }

  /** Whether the use is of a member of an object whose type is not known. */
  public static boolean isVague(String use) {
    return use.startsWith(".");
  }

  /** What one use may mean, with the class that a static member needs. */
  public List<BuiltIn> of(String use) {
    List<BuiltIn> found = new ArrayList<>();
    if (isVague(use)) {
      for (BuiltIn member : BuiltIns.inherited(use.substring(1))) {
        if (classes.contains(member.owner())) {
          found.add(member);
        }
      }
      return found;
    }
    BuiltIn named = BuiltIns.named(use);
    if (named != null) {
      found.add(named);
    }
    int dot = use.indexOf('.');
    BuiltIn owner = dot < 0 ? null : BuiltIns.named(use.substring(0, dot));
    if (owner != null && !owner.is(BuiltIn.Trait.ANCIENT) && !use.contains(".prototype")) {
      found.add(owner);
    }
    return found;
  }

  /**
   * What a use is taken to rely on, where a wrong guess has a cost. For a vague one that leaves out
   * members that are very new, and those whose name is more likely another class's.
   */
  public List<BuiltIn> likely(String use) {
    return of(use).stream()
        .filter(builtIn -> builtIn.is(BuiltIn.Trait.STANDARD))
        .filter(builtIn -> isVague(use) ? isShownByKey(builtIn) : builtIn.name().equals(use))
        .toList();
  }

  private static boolean isShownByKey(BuiltIn member) {
    return member.is(BuiltIn.Trait.SETTLED) && !member.is(BuiltIn.Trait.AMBIGUOUS);
  }

  /**
   * Whether a test could change what becomes of a use. It cannot if core-js has all that the use
   * may mean, and no browser lacks what it is {@link #likely} to mean.
   */
  public static boolean mayBeGuarded(String use) {
    if (!isVague(use)) {
      BuiltIn named = BuiltIns.named(use);
      return named == null || !named.isOldMember();
    }
    for (BuiltIn member : BuiltIns.inherited(use.substring(1))) {
      if (member.proposalModules().isEmpty() || (isShownByKey(member) && !member.isOldMember())) {
        return true;
      }
    }
    return false;
  }

  /** The methods that come with the program's classes, for instances that it hands to others. */
  public List<BuiltIn> methodsOfNamedClasses() {
    return classes.stream()
        .filter(name -> !EVERYWHERE.contains(name))
        .flatMap(name -> BuiltIns.ownedBy(name).stream())
        .filter(BuiltIn::isInherited)
        .toList();
  }
}
