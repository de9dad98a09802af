package dev.weir.compiler.css.syntax;

/** A value or a selector is past a limit, so it stays as it is. */
public final class TooComplexException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public TooComplexException() {
    super(null, null, false, false);
  }
}
