package dev.weir.compiler.sourcemap;

/** An input's source map cannot be used. The message completes "cannot be read: ". */
public final class BrokenMapException extends Exception {
  private static final long serialVersionUID = 1;

  public BrokenMapException(String reason) {
    super(reason, null, false, false);
  }
}
