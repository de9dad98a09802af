package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.syntax.Rule;
import java.util.List;

/** A part of a sheet, with all worked out that is the same for any targets. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and quicker than lists in early code.
sealed interface Item {
  /** The rule, or the first declaration. */
  Rule rule();

  /**
   * Declarations in a style rule, up to its end or to a nested rule.
   *
   * @param row the same for all that are written alike
   * @param declarations of the first that is written so, with its offsets
   * @param shift what makes offsets of its own from those
   */
  record Declared(Rule rule, int row, List<Declaration> declarations, int shift) implements Item {}

  /** A style rule. Its selectors have their parents in them, and are none if one is invalid. */
  record Style(Rule rule, Selectors.Source selectors, Item[] body) implements Item {}

  /** An at-rule or a notice. Only a group, which holds style rules, has a body. */
  record Other(Rule rule, String key, boolean isGroup, Item[] body) implements Item {}

  /** A rule that is past a limit. */
  record Refused(Rule rule) implements Item {}
}
