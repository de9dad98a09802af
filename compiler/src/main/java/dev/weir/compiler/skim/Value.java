package dev.weir.compiler.skim;

/**
 * What is known of an expression, in one {@code int}: a kind, and above it the number of a {@link
 * Word}, the offset of a string, or the number of a member's sighting counted from one.
 */
final class Value {
  // Those that can be a fold come first.
  static final int OTHER = 0;
  static final int ARRAY = 1;
  static final int TEMPLATE = 2;

  /** A call of a variable. */
  static final int CALL = 3;

  /** A new instance of a built-in. */
  static final int NEW = 4;

  static final int ARROW = 5;
  static final int NAME = 6;
  static final int STRING = 7;
  static final int NUMBER = 8;
  static final int REGEXP = 9;
  static final int MEMBER = 10;

  /** A member that instances inherit. To test it would be to test for a built-in. */
  static final int INHERITED = 11;

  /** What may have the value of such a member, and cannot be assigned to. */
  static final int PASSED_ON = 12;

  static final int NULLISH = 13;

  /** Any other shape that stages go by, such as a function or a negation. */
  static final int SHAPED = 14;

  /** An optional chain. */
  static final int CHAIN = 15;

  private static final int KIND_BITS = 4;

  /** A call of a method that may make an iterator. The last sighting is of it. */
  static final int ITERATOR = SHAPED | 1 << KIND_BITS;

  /** An item with three dots before it. */
  static final int SPREAD = SHAPED | 2 << KIND_BITS;

  private Value() {}

  static int of(int kind, int detail) {
    return kind | detail << KIND_BITS;
  }

  static int kind(int value) {
    return value & ((1 << KIND_BITS) - 1);
  }

  static int detail(int value) {
    return value >>> KIND_BITS;
  }

  static boolean canBeFold(int value) {
    return kind(value) < ARROW;
  }

  static boolean hasWord(int value) {
    return kind(value) == NAME || kind(value) == CALL || kind(value) == NEW;
  }

  static boolean isInherited(int value) {
    return kind(value) == INHERITED || kind(value) == PASSED_ON;
  }

  static boolean isMember(int value) {
    return value == MEMBER || kind(value) == INHERITED;
  }

  /** The value of an expression that may give that of its last operand. */
  static int passingOn(int operand) {
    return isInherited(operand) ? of(PASSED_ON, detail(operand)) : OTHER;
  }
}
