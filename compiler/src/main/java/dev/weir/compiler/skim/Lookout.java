package dev.weir.compiler.skim;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.weir.compiler.builtins.BuiltIns;
import dev.weir.compiler.syntax.Words;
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
          "eval",
          "importScripts",
          "MutationObserver",
          "RegExp",
          "require",
          "SharedWorker",
          "URL",
          "Worker");

  private static final Words<Member> MEMBERS = new Words<>();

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
          String use = BuiltIns.inherited(name).isEmpty() ? null : "." + name;
          byte[] text = name.getBytes(US_ASCII);
          MEMBERS.add(
              text, 0, text.length, Words.keyOf(text, 0, text.length), new Member(name, use, care));
        });
  }

  private Lookout() {}

  /** Takes a stretch of a text, and its key in {@link Words}. */
  static @Nullable Member member(byte[] text, int start, int end, long key) {
    return MEMBERS.get(text, start, end, key);
  }

  /** Whether a stretch of a text spells a member. */
  static boolean isMember(byte[] text, int start, int end) {
    return member(text, start, end, Words.keyOf(text, start, end)) != null;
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
