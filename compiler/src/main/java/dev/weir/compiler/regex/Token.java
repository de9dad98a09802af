package dev.weir.compiler.regex;

/** A piece of a pattern. Every lowering is local, so a flat list of them serves as its tree. */
sealed interface Token {
  record Literal(int codePoint, Mode mode) implements Token {}

  record Choice(CharacterClass characters, String source, Mode mode) implements Token {}

  record Dot(Mode mode) implements Token {}

  record LineStart(Mode mode) implements Token {}

  record LineEnd(Mode mode) implements Token {}

  record WordBoundary(String source) implements Token {}

  record Open(Group group, String source) implements Token {}

  record Close() implements Token {}

  record Bar() implements Token {}

  record Quantifier(boolean allowsNone, String source) implements Token {}

  record NumberedReference(int group, Mode mode) implements Token {}

  record NamedReference(String name, String source, Mode mode) implements Token {}

  enum Group {
    PLAIN,
    NAMED,
    MODIFIED,
    LOOKAHEAD,
    LOOKBEHIND
  }
}
