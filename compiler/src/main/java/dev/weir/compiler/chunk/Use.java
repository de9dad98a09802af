package dev.weir.compiler.chunk;

/**
 * A built-in that a chunk uses.
 *
 * @param name {@code Map}, {@code Object.hasOwn}, {@code Array.prototype.at}, or {@code .at} on an
 *     object of unknown type; for {@link Kind#IMPORTED}, the specifier
 * @param offset its first place in the source
 */
public record Use(String name, Kind kind, int offset) {

  /** What the chunk does with the built-in. */
  public enum Kind {
    /** Relies on it. */
    PLAIN,
    /** Tests for it, so presumably copes without it. */
    GUARDED,
    /** Assigns it, as a polyfill does. */
    DEFINED,
    /** Imported a polyfill that weir stands in for; the import is gone from the code. */
    IMPORTED
  }
}
