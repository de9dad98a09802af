package dev.weir.compiler.chunk;

/** A chunk cannot be compiled: it has a syntax error, or is past a limit. */
public final class ChunkException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int offset;

  public ChunkException(int offset, String message) {
    super(message, null, false, false);
    this.offset = offset;
  }

  /** The place in the source, in UTF-16 units. */
  public int offset() {
    return offset;
  }
}
