package dev.weir.compiler.css.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule or a declaration. Its parts are text as written.
 *
 * @param name of an at-rule or a property
 * @param text the prelude of a rule, the value of a declaration, or all of {@link Kind#KEPT}
 * @param body null if there is no block
 * @param offset where it begins in the source
 */
public record Rule(Kind kind, String name, String text, @Nullable List<Rule> body, int offset) {
  public enum Kind {
    STYLE,
    AT,
    DECLARATION,

    /** A notice, or a rule that is nested too deeply to be read. */
    KEPT
  }

  public static Rule declaration(String name, String value, int offset) {
    return new Rule(Kind.DECLARATION, name, value, null, offset);
  }

  public static Rule style(String selectors, List<Rule> body, int offset) {
    return new Rule(Kind.STYLE, "", selectors, body, offset);
  }

  public static Rule at(String name, String prelude, @Nullable List<Rule> body, int offset) {
    return new Rule(Kind.AT, name, prelude, body, offset);
  }

  /** The name as browsers compare it. */
  public String key() {
    return Characters.key(name);
  }

  public List<Rule> children() {
    return body == null ? List.of() : body;
  }

  public Rule with(String prelude, @Nullable List<Rule> rules) {
    return new Rule(kind, name, prelude, rules, offset);
  }
}
