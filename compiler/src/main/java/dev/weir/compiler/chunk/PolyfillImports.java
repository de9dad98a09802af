package dev.weir.compiler.chunk;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How imports of polyfills are added to a chunk, replaced in it or removed from it.
 *
 * @param modules the core-js modules that may be imported, in core-js's order
 * @param excluded those that the targets need, but that the user keeps out
 * @param proposals whether uses of proposals count
 * @param custom for the specifier of each custom polyfill, the packages that stand in for it
 */
public record PolyfillImports(
    Mode mode,
    List<String> modules,
    List<String> excluded,
    boolean proposals,
    Map<String, List<Supplier>> custom) {

  /** What becomes of core-js. */
  public enum Mode {
    /** Its imports stay as they are, and none is added. */
    KEEP,
    /** Its imports and those of custom polyfills are recorded as uses, for a polyfill chunk. */
    HOIST,
    /** As {@link #HOIST}, for custom polyfills alone. */
    HOIST_CUSTOM,
    /** An import of an entry point becomes imports of its modules. */
    ENTRY,
    /** Modules are imported for the built-ins that the chunk uses. */
    USAGE,
    /** Built-ins are imported from core-js-pure, and no global is changed. */
    PURE
  }

  /**
   * A package that is part of a custom polyfill.
   *
   * @param definitions for each global path, the export to put there
   */
  public record Supplier(String packageName, Map<String, String> definitions) {
    public Supplier {
      definitions = Collections.unmodifiableMap(new TreeMap<>(definitions));
    }
  }

  public PolyfillImports {
    // A fixed order keeps the cache key stable.
    custom = Collections.unmodifiableMap(new TreeMap<>(custom));
  }
}
