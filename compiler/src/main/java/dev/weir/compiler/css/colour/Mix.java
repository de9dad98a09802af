package dev.weir.compiler.css.colour;

import dev.weir.compiler.css.syntax.Quantity;
import dev.weir.compiler.css.syntax.Token;
import dev.weir.compiler.css.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of {@code color-mix()}.
 *
 * @param way round the circle of hues
 * @param share of the second colour, from 0 to 1
 * @param opacity below 1 if the percentages fall short of 100
 */
public record Mix(
    String space, String way, Token first, Token second, double share, double opacity) {
  /** Null if it is invalid, or a percentage is not known. */
  public static @Nullable Mix of(Token call) {
    List<List<Token>> parts =
        new ArrayList<>(Tokens.split(call.inner()).stream().map(Tokens::withoutBlanks).toList());
    List<Token> method = parts.size() == 3 ? parts.removeFirst() : List.of();
    if (parts.size() != 2 || method.size() == 1) {
      return null;
    }
    double first = takeShare(parts.get(0));
    double second = takeShare(parts.get(1));
    if (Double.isNaN(first)) {
      first = Double.isNaN(second) ? 0.5 : 1 - second;
    }
    second = Double.isNaN(second) ? 1 - first : second;
    double sum = first + second;
    if (sum <= 0 || parts.get(0).size() != 1 || parts.get(1).size() != 1) {
      return null;
    }
    return new Mix(
        method.isEmpty() ? "oklab" : method.get(1).name(),
        method.size() > 2 ? method.get(2).name() : "shorter",
        parts.get(0).getFirst(),
        parts.get(1).getFirst(),
        second / sum,
        Math.min(1, sum));
  }

  private static double takeShare(List<Token> part) {
    for (int i = 0; i < part.size(); i++) {
      Quantity share = Quantity.of(part.get(i), Map.of());
      if (share != null && share.unit().equals("%")) {
        part.remove(i);
        return Math.clamp(share.value() / 100, 0, 1);
      }
    }
    return Double.NaN;
  }

  /** The degrees from one hue to the other. */
  double arc(double from, double to) {
    double up = Space.turn(to - from);
    return switch (way) {
      case "increasing" -> up;
      case "decreasing" -> up == 0 ? 0 : up - 360;
      case "longer" -> up > 0 && up < 180 ? up - 360 : up == 0 ? 360 : up;
      default -> up > 180 ? up - 360 : up;
    };
  }
}
