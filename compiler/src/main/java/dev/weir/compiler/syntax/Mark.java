package dev.weir.compiler.syntax;

import com.google.javascript.rhino.Node;

/** Facts about a node that Closure's tree has no place for. */
public enum Mark {
  /** On {@code CONST}: a {@code using} declaration. */
  USING,
  /** On {@code CONST}, beside {@link #USING}: {@code await using}. */
  AWAIT_USING,
  /** On an expression that stood in parentheses. */
  PARENTHESISED,
  /** On a key that defines an own {@code __proto__} property, or is written in shorthand. */
  SHORTHAND,
  /** On an arrow that no engine runs, such as a generator, so it is lowered for every target. */
  SYNTHETIC_ARROW,
  /** On a generator that is the whole body of its parent, and so can keep its variables there. */
  WHOLE_BODY,
  /** On a statement that sets up parameters, and so runs at the call even in a generator. */
  PROLOGUE,
  /** On the constructor of a class that extends another. */
  DERIVED_CONSTRUCTOR,
  /** On a string that names another file, whose place in the output the linker needs. */
  REFERENCE,
  /** On {@code new URL(a, b).href} where it only finds one of the app's files. */
  JOINED_URL,
  /** On a part of a tagged template that has an escape which strings do not allow. */
  ONLY_RAW,
  /** On what an anonymous class became, which can still take its name from a computed key. */
  UNNAMED,
  /** On a function whose {@link FunctionText} will do for the output. */
  UNTOUCHED,
  /** On a child of a {@link Fold} whose sightings hold only if this is a global. */
  TAKEN_FOR_BUILT_IN,
  /** On a child of a {@link Fold}: the variable is assigned there. */
  WRITTEN,
  /** On a child of a {@link Fold}: the variable is used outside all its functions. */
  USED_AT_ONCE,
  /** On a child of a {@link Fold}: the variable is used in one of its functions. */
  USED_LATER,
  /** On a child of a {@link Fold}: a {@link Splice} repeats a use, which a global might notice. */
  READ_TWICE,
  /** On a child of a {@link Fold}: a use would tell something if the variable held a key. */
  USED_AS_KEY,
  /** On a child of a {@link Fold}: a use is more than to call or construct the variable. */
  USED_AS_VALUE,
  /** On a regular expression that is valid, and has nothing that ES5 lacks. */
  OLD_PATTERN,
  /** On a member or an access that has a {@code #name}. */
  PRIVATE;

  /**
   * The largest {@link #note}. Both share Closure's field for a length: a property is an object.
   */
  public static final int MOST_NOTED = 255;

  @SuppressWarnings("EnumOrdinal") // Never stored.
  private final int bit = (MOST_NOTED + 1) << ordinal();

  public boolean isOn(Node node) {
    return (node.getLength() & bit) != 0;
  }

  /** Several marks in one number. */
  public static int group(Mark... marks) {
    int bits = 0;
    for (Mark mark : marks) {
      bits |= mark.bit;
    }
    return bits;
  }

  public static boolean isAnyOn(int group, Node node) {
    return (node.getLength() & group) != 0;
  }

  public static void putAll(int group, Node node) {
    node.setLength(node.getLength() | group);
  }

  public Node put(Node node) {
    node.setLength(node.getLength() | bit);
    return node;
  }

  public void remove(Node node) {
    node.setLength(node.getLength() & ~bit);
  }

  /** Keeps a small number beside the marks. What it means depends on the node's token. */
  public static void note(Node node, int number) {
    node.setLength((node.getLength() & ~MOST_NOTED) | number);
  }

  public static int noted(Node node) {
    return node.getLength() & MOST_NOTED;
  }
}
