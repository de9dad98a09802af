package dev.weir.compiler.print;

/** The choices in printing. */
public enum Style {
  /** Indents, with a statement a line. */
  READABLE,
  /** Escapes all other characters, so that the page's charset does not matter. */
  ASCII,
  /** Spells out letters that ES5 does not allow in names. */
  ES5_NAMES,
  /** Lets {@code {a}} stand for {@code {a: a}}. */
  SHORTHAND,
  HASHBANG,
  /** Records where each node came from. */
  MAPPINGS
}
