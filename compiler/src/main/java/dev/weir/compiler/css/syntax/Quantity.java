package dev.weir.compiler.css.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A number with its unit, as arithmetic gives it. Angles are in degrees. */
public record Quantity(double value, String unit) {
  private static final Map<String, Double> DEGREES =
      Map.of("rad", 180 / Math.PI, "grad", 0.9, "turn", 360.0);

  /** Null unless the token can be computed from its text and the named numbers. */
  public static @Nullable Quantity of(Token token, Map<String, Double> names) {
    if (token.kind() == Token.Kind.NUMBER) {
      Double degrees = DEGREES.get(token.name());
      return degrees == null
          ? new Quantity(token.number(), token.name())
          : new Quantity(token.number() * degrees, "deg");
    } else if (token.kind() == Token.Kind.WORD) {
      Double value = names.get(token.name());
      return value == null ? null : new Quantity(value, "");
    } else if (!token.hasInner()) {
      return null;
    }
    List<Quantity> parts = new ArrayList<>();
    for (List<Token> argument : Tokens.split(token.inner())) {
      Quantity part = sum(Tokens.withoutBlanks(argument), names);
      if (part == null || (!parts.isEmpty() && !part.unit.equals(parts.getFirst().unit))) {
        return null;
      }
      parts.add(part);
    }
    Comparator<Quantity> size = Comparator.comparingDouble(Quantity::value);
    return switch (token.name()) {
      case "", "calc" -> parts.size() == 1 ? parts.getFirst() : null;
      case "min" -> Collections.min(parts, size);
      case "max" -> Collections.max(parts, size);
      case "clamp" ->
          parts.size() == 3
              ? Collections.max(
                  List.of(parts.get(0), Collections.min(parts.subList(1, 3), size)), size)
              : null;
      default -> null;
    };
  }

  private static @Nullable Quantity sum(List<Token> tokens, Map<String, Double> names) {
    if (tokens.size() % 2 == 0) {
      return null;
    }
    List<Quantity> terms = new ArrayList<>();
    for (int i = 0; i < tokens.size(); i += 2) {
      Quantity next = of(tokens.get(i), names);
      String operator = i == 0 ? "+" : tokens.get(i - 1).text();
      if (next == null) {
        return null;
      } else if (operator.equals("+") || operator.equals("-")) {
        terms.add(operator.equals("+") ? next : new Quantity(-next.value, next.unit));
        continue;
      }
      Quantity last = terms.removeLast();
      if (operator.equals("*") && (last.unit.isEmpty() || next.unit.isEmpty())) {
        terms.add(new Quantity(last.value * next.value, last.unit + next.unit));
      } else if (operator.equals("/") && next.unit.isEmpty() && next.value != 0) {
        terms.add(new Quantity(last.value / next.value, last.unit));
      } else {
        return null;
      }
    }
    String unit = terms.getFirst().unit;
    return terms.stream().allMatch(term -> term.unit.equals(unit))
        ? new Quantity(terms.stream().mapToDouble(Quantity::value).sum(), unit)
        : null;
  }

  @Override
  public String toString() {
    return Tokens.format(value) + unit;
  }
}
