package dev.weir.compiler.regex;

/** A regular expression is not valid JavaScript. */
public final class RegexSyntaxException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int offset;

  RegexSyntaxException(int offset, String problem) {
    super("Invalid regular expression: " + problem, null, false, false);
    this.offset = offset;
  }

  /** The place in the pattern, in UTF-16 units. Flags follow it after one slash. */
  public int offset() {
    return offset;
  }
}
