package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.syntax.Rule;
import java.util.List;

/** A part of a sheet, with all worked out that is the same for any targets. */
sealed interface Item {
  /** The rule, or the first declaration. */
  Rule rule();

  /**
   * Declarations in a style rule, up to its end or to a nested rule.
   *
   * @param row the same for all that are written alike
   * @param declarations of the first that is written so, with its offsets
   */
  record Declared(Rule rule, int row, List<Declaration> declarations) implements Item {
    /** What makes offsets of its own from those of the declarations. */
    int shift() {
      return rule.offset() - declarations.getFirst().rule.offset();
    }
  }

  /** A style rule. Its selectors have their parents in them, and are none if one is invalid. */
  record Style(Rule rule, List<Examined> selectors, List<Item> body) implements Item {}

  /** An at-rule or a notice. Only an at-rule that holds style rules has a body. */
  record Other(Rule rule, List<Item> body) implements Item {}

  /** A rule that is past a limit. */
  record Refused(Rule rule) implements Item {}
}
