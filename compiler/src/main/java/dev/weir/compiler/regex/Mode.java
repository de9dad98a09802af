package dev.weir.compiler.regex;

/**
 * The flags in force at a place in a pattern, where modifiers such as {@code (?i:)} may differ from
 * the expression's own.
 *
 * @param unicode the {@code u} or the {@code v} flag
 * @param sets the {@code v} flag
 */
record Mode(boolean unicode, boolean sets, boolean ignoreCase, boolean multiline, boolean dotAll) {
  static Mode of(String flags) {
    boolean sets = flags.contains("v");
    return new Mode(sets || flags.contains("u"), sets, false, false, false).with(flags, "");
  }

  Mode with(String added, String removed) {
    return new Mode(
        unicode,
        sets,
        (ignoreCase || added.contains("i")) && !removed.contains("i"),
        (multiline || added.contains("m")) && !removed.contains("m"),
        (dotAll || added.contains("s")) && !removed.contains("s"));
  }
}
