package dev.weir.compiler.syntax;

/** Which code may be a {@link Fold}. */
public enum Folding {
  NONE,
  /** What needs no change. */
  COPIES,
  /** Also code that needs only {@link Splice}s. */
  SPLICES
}
