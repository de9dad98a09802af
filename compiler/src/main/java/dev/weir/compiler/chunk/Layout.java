package dev.weir.compiler.chunk;

/** How much effort goes into making the output small. */
public enum Layout {
  /** Indented, a statement a line. */
  READABLE,
  /** No white space; the author's names are kept. */
  COMPACT,
  /** As {@link #COMPACT}, with every local name shortened, so functions lose their names. */
  SHORT_NAMES,
  /** As {@link #COMPACT}, simplified, and with short names for all but functions and classes. */
  OPTIMISED
}
