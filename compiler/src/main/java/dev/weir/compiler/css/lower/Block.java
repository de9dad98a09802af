package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.syntax.Rule;
import java.util.ArrayList;
import java.util.List;

/** The lowered declarations of a rule. */
final class Block {
  /** Whom declarations are for. */
  enum Audience {
    ALL,
    RIGHT_TO_LEFT,
    WITHOUT_COMPARISONS
  }

  /** A declaration. Its value lacks the {@code !important}. */
  record Line(Audience audience, String name, String value, boolean important, int offset) {
    Line as(String otherName, String otherValue) {
      return new Line(audience, otherName, otherValue, important, offset);
    }

    Line to(Audience others) {
      return new Line(others, name, value, important, offset);
    }

    Rule rule() {
      return Rule.declaration(name, important ? value + "!important" : value, offset);
    }
  }

  static final List<Audience> AUDIENCES = List.of(Audience.values());

  final List<Line> lines = new ArrayList<>();

  /** Whether it is in a style rule, and not in a key frame or an at-rule. */
  final boolean cascades;

  Block(boolean cascades) {
    this.cascades = cascades;
  }

  List<Rule> forAll() {
    return rules(Audience.ALL, true, true);
  }

  List<Rule> rules(Audience audience, boolean normal, boolean important) {
    List<Rule> rules = new ArrayList<>();
    for (Line line : lines) {
      if (line.audience() == audience && (line.important() ? important : normal)) {
        rules.add(line.rule());
      }
    }
    return rules;
  }
}
