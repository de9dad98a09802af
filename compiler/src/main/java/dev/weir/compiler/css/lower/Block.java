package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.syntax.Rule;
import dev.weir.compiler.css.syntax.SheetPrinter;
import java.util.ArrayList;
import java.util.List;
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

    String wholeValue() {
      return important ? value + "!important" : value;
    }
  }

  /** Lines that stand in one rule, printed, and which weight they take. */
  record Part(Audience audience, boolean reversed, SheetPrinter text) {}

  private static final Audience[] AUDIENCES = Audience.values();

  final List<Line> lines = new ArrayList<>();

  /** Whether it is in a style rule, and not in a key frame or an at-rule. */
  final boolean cascades;

  /** By their distances from its start. */
  List<Context.Leftover> left = List.of();

  private Part @Nullable [] together;
  private Part @Nullable [] apart;

  Block(boolean cascades) {
    this.cascades = cascades;
  }

  List<Rule> forAll() {
    return lines.stream()
        .filter(it -> it.audience() == Audience.ALL)
        .map(it -> Rule.declaration(it.name(), it.wholeValue(), it.offset()))
        .toList();
  }

  /** Ask only when all lines are in. Important ones stand apart if they weigh otherwise. */
  Part[] parts(boolean weighAlike, boolean maps) {
    if (weighAlike) {
      together = together == null ? split(true, maps) : together;
      return together;
    }
    apart = apart == null ? split(false, maps) : apart;
    return apart;
  }

  private Part[] split(boolean weighAlike, boolean maps) {
    List<Part> parts = new ArrayList<>(1);
    for (Audience audience : AUDIENCES) {
      addPart(audience, false, weighAlike, maps, parts);
      if (!weighAlike) {
        addPart(audience, true, false, maps, parts);
      }
    }
    return parts.toArray(new Part[0]);
  }

  private void addPart(
      Audience audience, boolean reversed, boolean weighAlike, boolean maps, List<Part> parts) {
    SheetPrinter text = null;
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      if (line.audience() == audience && (weighAlike || line.important() == reversed)) {
        text = text == null ? new SheetPrinter(maps, length()) : text;
        text.declaration(line.name(), line.wholeValue(), line.offset());
      }
    }
    if (text != null) {
      parts.add(new Part(audience, reversed, text));
    }
  }

  private int length() {
    int length = 0;
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      length +=
          line.name().length()
              + line.value().length()
              + (line.important() ? ":!important;" : ":;").length();
    }
    return length;
  }
}
