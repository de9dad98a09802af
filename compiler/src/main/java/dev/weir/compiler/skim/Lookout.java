package dev.weir.compiler.skim;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.weir.compiler.builtins.BuiltIns;
import dev.weir.compiler.syntax.Words;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The names that stages search a tree for. The skimmer gives up at them, so that the parser builds
 * the tree there, unless a {@link Sighting} says all that the stage would find.
 */
final class Lookout {
  private static final String GLOBALS_TO_STOP_AT =
      "__WEIR_LEGACY__ eval importScripts MutationObserver require SharedWorker URL Worker";
  private static final String KEYWORDS_TO_STOP_AT =
      "case catch debugger default else enum export extends finally implements import in"
          + " instanceof interface package private protected public static using with";

  /** Most look-ups find nothing, which a sparse table shows at once. */
  private static final int ROOM = 512;

  private static final Words<Member> MEMBERS = new Words<>(ROOM);
  private static final Words<Word.Role> ROLES = new Words<>(ROOM);

  /** What an access by one name calls for. */
  enum Care {
    NONE,
    STOP,
    MAKES_ITERATOR,
    LISTENS,
    CREATES,
    DEFINES,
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
            Care.MAKES_ITERATOR,
            "entries keys matchAll values",
            Care.LISTENS,
            "addEventListener",
            Care.CREATES,
            "createElement",
            Care.DEFINES,
            "defineProperty",
            Care.SOURCE,
            "source",
            Care.NONE,
            "template")
        .forEach((care, names) -> List.of(names.split(" ", -1)).forEach(it -> cares.put(it, care)));
    cares.forEach(
        (name, care) -> {
          String use = BuiltIns.inherited(name).isEmpty() ? null : "." + name;
          MEMBERS.add(name, new Member(name, use, care));
        });
  }

  static {
    Map<String, Word.Role> roles = new HashMap<>();
    BuiltIns.owners().forEach(global -> roles.put(global, Word.Role.BUILT_IN));
    BuiltIns.GLOBAL_OBJECTS.forEach(global -> roles.put(global, Word.Role.BUILT_IN));
    for (String word : (GLOBALS_TO_STOP_AT + " " + KEYWORDS_TO_STOP_AT).split(" ", -1)) {
      roles.put(word, Word.Role.STOP);
    }
    for (Word.Role role : EnumSet.range(Word.Role.ARGUMENTS, Word.Role.YIELD)) {
      roles.put(role.name().toLowerCase(Locale.ROOT), role);
    }
    roles.forEach(ROLES::add);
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

  static Word.Role roleOf(byte[] text, int start, int end) {
    return roleOf(text, start, end, Words.keyOf(text, start, end));
  }

  static Word.Role roleOf(byte[] text, int start, int end, long key) {
    Word.Role role = ROLES.get(text, start, end, key);
    if (role != null) {
      return role;
    }
    boolean isError =
        text[end - 1] == 'r' && BuiltIns.isError(new String(text, start, end - start, US_ASCII));
    return isError ? Word.Role.BUILT_IN : Word.Role.VARIABLE;
  }
}
