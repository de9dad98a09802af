package dev.weir.compiler.skim;

import dev.weir.compiler.builtins.BuiltIns;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The names that stages search a tree for. The skimmer gives up at them, so that the parser builds
 * the tree there, unless a {@link Sighting} says all that the stage would find.
 */
final class Lookout {
  private static final Set<String> GLOBALS_TO_STOP_AT =
      Set.of(
          "__WEIR_LEGACY__",
          "importScripts",
          "MutationObserver",
          "RegExp",
          "require",
          "SharedWorker",
          "URL",
          "Worker");

  private static final @Nullable Member[] MEMBERS = new Member[4096];

  /** By slot. Nearly all names are ruled out by this small table alone. */
  private static final int[] HASHES = new int[MEMBERS.length];

  /** What an access by one name calls for. */
  enum Care {
    NONE,
    STOP,
    STOP_IF_CALLED,
    /** It matters if it is called with a third argument. */
    THIRD_ARGUMENT,
    /** It matters if it is called with a string that is a {@link Member}. */
    KEY_ARGUMENT,
    SOURCE
  }

  /**
   * A property name that matters.
   *
   * @param use the name with a dot before it, if instances of a built-in inherit it
   */
  record Member(String name, @Nullable String use, Care care) {}

  static {
    Map<String, Care> cares = new HashMap<>();
    BuiltIns.inheritedKeys().forEach(key -> cares.put(key, Care.NONE));
    Map.of(
            Care.STOP,
            "dontCallGetSet import importScripts iterator RegExp serviceWorker SharedWorker Worker",
            Care.STOP_IF_CALLED,
            "entries keys matchAll values",
            Care.THIRD_ARGUMENT,
            "addEventListener",
            Care.KEY_ARGUMENT,
            "createElement defineProperty",
            Care.SOURCE,
            "source",
            Care.NONE,
            "template")
        .forEach((care, names) -> List.of(names.split(" ", -1)).forEach(it -> cares.put(it, care)));
    cares.forEach(
        (name, care) -> {
          int slot = slot(name.hashCode());
          while (MEMBERS[slot] != null) {
            slot = (slot + 1) % MEMBERS.length;
          }
          String use = BuiltIns.inherited(name).isEmpty() ? null : "." + name;
          MEMBERS[slot] = new Member(name, use, care);
          HASHES[slot] = name.hashCode();
        });
  }

  private Lookout() {}

  private static int slot(int hash) {
    return ((hash * 0x9e3779b9) >>> 20) & (MEMBERS.length - 1);
  }

  /** Takes a stretch of a text, and its hash code. */
  static @Nullable Member member(String text, int start, int end, int hash) {
    for (int slot = slot(hash); HASHES[slot] != 0; slot = (slot + 1) & (MEMBERS.length - 1)) {
      Member member = HASHES[slot] == hash ? MEMBERS[slot] : null;
      if (member != null
          && member.name.length() == end - start
          && text.startsWith(member.name, start)) {
        return member;
      }
    }
    return null;
  }

  static Word.Role roleOf(String variable) {

    if (GLOBALS_TO_STOP_AT.contains(variable)) {
      return Word.Role.STOP;
    }
    return BuiltIns.GLOBAL_OBJECTS.contains(variable) || BuiltIns.isOwner(variable)
        ? Word.Role.BUILT_IN
        : Word.Role.VARIABLE;
  }
}
