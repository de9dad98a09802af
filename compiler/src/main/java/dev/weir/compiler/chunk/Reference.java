package dev.weir.compiler.chunk;

/**
 * A string literal in a chunk that names another file. Ranges cover the literal with its quotes, so
 * linking can put any literal in its place.
 *
 * @param specifier the literal's value
 * @param type the {@code type} attribute of an import, or empty
 * @param start where it begins in the result's code, or -1 if the code no longer has it
 */
public record Reference(
    Kind kind, String specifier, String type, int sourceStart, int sourceEnd, int start, int end) {

  /** The {@link #type} of a worker whose code is the literal itself. */
  public static final String INLINE = "inline";

  public boolean holdsCode() {
    return type.equals(INLINE);
  }

  /** What the chunk does with the file. */
  public enum Kind {
    /** {@code import} or {@code export from}. */
    IMPORT,
    DYNAMIC_IMPORT,
    /** {@code new Worker(new URL(specifier, base))}, or {@code SharedWorker}, or a bare literal. */
    CLASSIC_WORKER,
    MODULE_WORKER,
    /** {@code navigator.serviceWorker.register}. */
    CLASSIC_SERVICE_WORKER,
    MODULE_SERVICE_WORKER,
    IMPORT_SCRIPTS,
    /** An entry in the list of files that Vite preloads for lazy chunks; relative to the base. */
    PRELOAD
  }
}
