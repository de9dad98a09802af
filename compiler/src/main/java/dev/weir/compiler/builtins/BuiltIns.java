package dev.weir.compiler.builtins;

import dev.weir.compiler.data.Bundled;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The table of built-ins. */
public final class BuiltIns {
  /** The class that all typed arrays extend, which has no global of its own. */
  public static final String TYPED_ARRAY = "TypedArray";

  /** Stands for any syntax that iterates, since DOM collections were late to allow it. */
  public static final String ITERATION = "NodeList.prototype[Symbol.iterator]";

  public static final Set<String> GLOBAL_OBJECTS = Set.of("globalThis", "window", "self", "global");

  /** Functions whose result is known to be an array. */
  public static final Set<String> MAKE_ARRAYS =
      Set.of("Array.from", "Array.of", "Object.entries", "Object.keys", "Object.values");

  /** Members of a function whose use is as good as a call of it. */
  public static final List<String> BORROWERS = List.of("call", "apply", "bind");

  /** Its polyfill only tells revivers more, so it matters only if one is given. */
  public static final String JSON_PARSE = "JSON.parse";

  private static final Map<String, BuiltIn> BY_NAME = new LinkedHashMap<>();
  private static final Map<String, List<BuiltIn>> BY_MEMBER = new HashMap<>();
  private static final Map<String, List<BuiltIn>> BY_OWNER = new HashMap<>();

  static {
    for (String line : Bundled.text("builtins/built-ins.tsv").lines().toList()) {
      BuiltIn builtIn = parse(line.split("\t", -1));
      String name = builtIn.name();
      BY_NAME.put(name, builtIn);
      BY_OWNER.computeIfAbsent(builtIn.owner(), _ -> new ArrayList<>()).add(builtIn);
      if (builtIn.isInherited()) {
        String member = name.substring(name.lastIndexOf('.') + 1);
        BY_MEMBER.computeIfAbsent(member, _ -> new ArrayList<>()).add(builtIn);
      }
    }
  }

  private BuiltIns() {}

  private static BuiltIn parse(String[] row) {
    Set<BuiltIn.Trait> traits = EnumSet.noneOf(BuiltIn.Trait.class);
    for (String trait : words(row[2])) {
      traits.add(BuiltIn.Trait.valueOf(trait));
    }
    return new BuiltIn(row[0], row[1], traits, words(row[3]), words(row[4]), row[5], row[6]);
  }

  private static List<String> words(String cell) {
    return cell.isEmpty() ? List.of() : List.of(cell.split(" ", -1));
  }

  public static @Nullable BuiltIn named(String name) {
    return BY_NAME.get(name);
  }

  /** As {@link #named}, but also finds what a typed array has from the class of them all. */
  public static @Nullable BuiltIn atPath(String path) {
    BuiltIn builtIn = named(path);
    int dot = path.indexOf('.');
    return builtIn == null && dot > 0 && isTypedArray(path.substring(0, dot))
        ? named(TYPED_ARRAY + path.substring(dot))
        : builtIn;
  }

  /** The members of instances with this key, of whichever class. */
  public static List<BuiltIn> inherited(String key) {
    return BY_MEMBER.getOrDefault(key, List.of());
  }

  public static Set<String> inheritedKeys() {
    return Collections.unmodifiableSet(BY_MEMBER.keySet());
  }

  /** The globals that are or have built-ins in the table. */
  public static Set<String> owners() {
    return Collections.unmodifiableSet(BY_OWNER.keySet());
  }

  /** Whether a global is or has a built-in. */
  public static boolean isOwner(String global) {
    return BY_OWNER.containsKey(global) || isError(global);
  }

  /** Whether a path leads to an error's class, whose second argument may have a {@code cause}. */
  public static boolean isError(String path) {
    return path.endsWith("Error");
  }

  /** A global and its members, as far as they are in the table. */
  public static List<BuiltIn> ownedBy(String global) {
    return BY_OWNER.getOrDefault(global, List.of());
  }

  public static Collection<BuiltIn> all() {
    return Collections.unmodifiableCollection(BY_NAME.values());
  }

  public static boolean isTypedArray(String global) {
    return global.endsWith("Array") && !global.equals("Array") && BY_NAME.containsKey(global);
  }
}
