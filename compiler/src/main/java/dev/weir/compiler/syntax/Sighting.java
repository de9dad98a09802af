package dev.weir.compiler.syntax;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Fold} tells of a place in it that bears on built-ins.
 *
 * @param name a built-in's, a member's with its dot, or a string's text
 * @param object what a member is taken from, or null if the code does not show it
 */
public record Sighting(Kind kind, String name, int offset, @Nullable Origin object) {
  /** What stands there. */
  public enum Kind {
    /** A use of a global, or of its member, that would throw without it. */
    BUILT_IN,
    CALLED_MEMBER,
    /** A member whose value is not tested. */
    READ_MEMBER,
    /** A member whose value may be. Only its tree shows what the test guards. */
    TESTED_MEMBER,
    /** A call whose result may be an iterator that other code gets. */
    ITERATOR,
    /** A call of {@code RegExp} without new flags. Its object is the pattern. */
    PATTERN,
    /** A string that could be a pattern's flags. */
    FLAGS,
    /** An access that could be to a pattern's {@code source}. */
    SOURCE
  }

  /**
   * As much of an expression as shows the class of its value.
   *
   * @param token that of a literal, {@code NAME}, {@code CALL} or {@code NEW}
   * @param name for the last three, the variable or the callee: a child of the fold
   */
  public record Origin(Token token, @Nullable Node name) {}
}
