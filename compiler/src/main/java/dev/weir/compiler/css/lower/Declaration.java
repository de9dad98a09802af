package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.syntax.Rule;
import org.jspecify.annotations.Nullable;

/** A declaration, with what is asked about it for each set of targets. */
final class Declaration {
  final Rule rule;
  final String key;

  /** Set by {@link ParsedSheet#valueOf}. */
  ParsedSheet.@Nullable Value value;

  Declaration(Rule rule) {
    this.rule = rule;
    key = rule.key();
  }
}
