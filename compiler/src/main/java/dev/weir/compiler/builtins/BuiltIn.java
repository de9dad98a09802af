package dev.weir.compiler.builtins;

import java.util.List;
import java.util.Set;

/**
 * Something that a browser may lack.
 *
 * @param name {@code Map}, {@code Object.hasOwn}, {@code Array.prototype.at} or {@code new Event}
 * @param mdnId its id in MDN's data, or empty
 * @param stableModules the core-js modules for it and for what it needs; none if core-js has none
 * @param proposalModules likewise, when proposals are wanted
 * @param entryPoint its file below {@code core-js/full}, or empty
 * @param mainModule the module that is the built-in itself, or empty
 */
public record BuiltIn(
    String name,
    String mdnId,
    Set<Trait> traits,
    List<String> stableModules,
    List<String> proposalModules,
    String entryPoint,
    String mainModule) {
  public static final String PROTOTYPE = ".prototype.";
  public static final String NEW = "new ";

  /** What MDN's data says of a built-in. */
  public enum Trait {
    /** In a standard, and not deprecated. */
    STANDARD,
    /** Chrome, Firefox and Safari have all had it for some months. */
    SETTLED,
    /** Every browser that has modules has it. */
    OLDER_THAN_MODULES,
    /** Every ES5 browser has it, so polyfills only mend it. */
    ANCIENT,
    /** Another class has an older member of the same name. */
    AMBIGUOUS
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  public List<String> modules(boolean proposals) {
    return proposals ? proposalModules : stableModules;
  }

  /** Whether it is a member of instances. */
  public boolean isInherited() {
    return name.contains(PROTOTYPE);
  }

  public boolean isGlobal() {
    return name.indexOf('.') < 0 && !name.startsWith(NEW);
  }

  /** The polyfills of old classes, such as Number, only mend what calling them does. */
  public boolean isOldClass() {
    return is(Trait.ANCIENT) && Character.isUpperCase(name.charAt(0)) && isGlobal();
  }

  /** As {@code Array.isArray}: no browser lacks it, and it has no members of its own. */
  public boolean isOldMember() {
    return is(Trait.ANCIENT) && !isGlobal();
  }

  /** The global that it belongs to, or is. */
  public String owner() {
    int dot = name.indexOf('.');
    return name.substring(name.startsWith(NEW) ? NEW.length() : 0, dot < 0 ? name.length() : dot);
  }
}
