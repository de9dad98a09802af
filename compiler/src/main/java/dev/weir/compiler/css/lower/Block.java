package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.syntax.Rule;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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

  /** Lines that stand in one rule: as a {@link Rule#row}, and which weight they take. */
  record Part(Audience audience, boolean reversed, Rule row) {}

  final List<Line> lines = new ArrayList<>();

  /** Whether it is in a style rule, and not in a key frame or an at-rule. */
  final boolean cascades;

  /** How many of its colours had to stay. */
  int coloursLeft;

  private @Nullable List<Part> together;
  private @Nullable List<Part> apart;

  Block(boolean cascades) {
    this.cascades = cascades;
  }

  List<Rule> forAll() {
    return rules(Audience.ALL, true, true);
  }

  /** Ask only when all lines are in. Important ones stand apart if they weigh otherwise. */
  List<Part> parts(boolean weighAlike) {
    if (weighAlike) {
      together = together == null ? split(true) : together;
      return together;
    }
    apart = apart == null ? split(false) : apart;
    return apart;
  }

  private List<Part> split(boolean weighAlike) {
    List<Part> parts = new ArrayList<>(1);
    Set<Audience> audiences = EnumSet.noneOf(Audience.class);
    for (Line line : lines) {
      audiences.add(line.audience());
    }
    for (Audience audience : audiences) {
      for (int pass = 0; pass < (weighAlike ? 1 : 2); pass++) {
        List<Rule> rules = rules(audience, pass == 0, weighAlike || pass == 1);
        if (!rules.isEmpty()) {
          parts.add(new Part(audience, pass == 1, Rule.row(rules)));
        }
      }
    }
    return parts;
  }

  private List<Rule> rules(Audience audience, boolean normal, boolean important) {
    List<Rule> rules = new ArrayList<>();
    for (Line line : lines) {
      if (line.audience() == audience && (line.important() ? important : normal)) {
        rules.add(line.rule());
      }
    }
    return rules;
  }
}
