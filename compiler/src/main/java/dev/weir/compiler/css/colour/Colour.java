package dev.weir.compiler.css.colour;

import dev.weir.compiler.css.syntax.Quantity;
import dev.weir.compiler.css.syntax.Token;
import dev.weir.compiler.css.syntax.Tokens;
import dev.weir.compiler.data.Bundled;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A colour in its own space. A channel that is {@code none} is NaN. */
public final class Colour {
  private static final Map<String, String> NAMED =
      Bundled.text("css/colours.tsv")
          .lines()
          .map(line -> line.split("\t", -1))
          .collect(Collectors.toMap(row -> row[0], row -> row[1]));

  private final Space space;
  private final double[] channels;
  private final double alpha;

  private Colour(Space space, double[] channels, double alpha) {
    this.space = space;
    this.channels = channels;
    this.alpha = Math.clamp(alpha, 0, 1);
  }

  /** Null unless the token is a colour that its text alone decides. */
  public static @Nullable Colour of(Token token) {
    return switch (token.kind()) {
      case HASH -> ofHex(token.name());
      case WORD -> ofHex(NAMED.getOrDefault(token.name(), ""));
      case FUNCTION -> token.isCall("color-mix") ? ofMix(Mix.of(token)) : ofFunction(token);
      default -> null;
    };
  }

  /** Red, green and blue from 0 to 255, clipped as browsers clip them. */
  public double[] rgb() {
    return Space.each(
        known(Space.RGB), channel -> Double.isNaN(channel) ? 0 : Math.clamp(channel, 0, 255));
  }

  public double alpha() {
    return Double.isNaN(alpha) ? 0 : alpha;
  }

  /** In the syntax of CSS Color 3, with another alpha. */
  public String withAlpha(String written) {
    double[] rgb = rgb();
    String three = Math.round(rgb[0]) + "," + Math.round(rgb[1]) + "," + Math.round(rgb[2]);
    return written.equals("1") ? "rgb(" + three + ")" : "rgba(" + three + "," + written + ")";
  }

  @Override
  public String toString() {
    return withAlpha(Tokens.format(alpha()));
  }

  private double[] known(Space other) {
    return space.convert(
        Space.each(channels, channel -> Double.isNaN(channel) ? 0 : channel), other);
  }

  private static @Nullable Colour ofHex(String digits) {
    int count = digits.length();
    if (count != 3 && count != 4 && count != 6 && count != 8) {
      return null;
    }
    int all = 0;
    for (int i = 0; i < 8; i++) {
      int place = count < 6 ? i / 2 : i;
      char digit = place < count ? digits.charAt(place) : 'f';
      if (!HexFormat.isHexDigit(digit)) {
        return null;
      }
      all = (all << 4) | HexFormat.fromHexDigit(digit);
    }
    return new Colour(
        Space.RGB,
        new double[] {all >>> 24, (all >> 16) & 255, (all >> 8) & 255},
        (all & 255) / 255.0);
  }

  private static @Nullable Colour ofFunction(Token call) {
    List<Token> parts = Tokens.withoutBlanks(call.inner());
    boolean commas = parts.removeIf(part -> part.is(','));
    Colour origin = null;
    if (parts.size() > 2 && parts.getFirst().isWord("from")) {
      origin = of(parts.get(1));
      parts = parts.subList(origin == null ? 0 : 2, parts.size());
    }
    Space space =
        Space.named(
            call.isCall("color") && !parts.isEmpty() ? parts.removeFirst().name() : call.name());
    boolean slash = parts.size() == 5 && parts.remove(3).is('/');
    if (space == null || parts.size() != (slash || (commas && parts.size() > 3) ? 4 : 3)) {
      return null;
    }
    Map<String, Double> names = new HashMap<>(Map.of("none", Double.NaN));
    double[] values = {0, 0, 0, origin == null ? 1 : origin.alpha()};
    if (origin != null) {
      double[] given = origin.known(space);
      for (int i = 0; i < 3; i++) {
        names.put(space.channels.substring(i, i + 1), Double.isNaN(given[i]) ? 0 : given[i]);
      }
      names.put("alpha", origin.alpha());
    }
    for (int i = 0; i < parts.size(); i++) {
      Quantity value = Quantity.of(parts.get(i), names);
      if (value == null
          || !(value.unit().isEmpty() || value.unit().equals(i == space.hue() ? "deg" : "%"))) {
        return null;
      }
      values[i] =
          value.value() * (value.unit().equals("%") ? (i < 3 ? space.whole(i) : 1) / 100 : 1);
    }
    if (space.channels.startsWith("l")) {
      values[0] = Math.clamp(values[0], 0, space.whole(0));
    }
    return new Colour(space, Arrays.copyOf(values, 3), values[3]);
  }

  private static @Nullable Colour ofMix(@Nullable Mix mix) {
    if (mix == null) {
      return null;
    }
    Space space = Space.named(mix.space());
    Colour first = of(mix.first());
    Colour second = of(mix.second());
    if (space == null || first == null || second == null) {
      return null;
    }
    double[] from = first.space == space ? first.channels : first.known(space);
    double[] to = second.space == space ? second.channels : second.known(space);
    double alpha = first.alpha() * (1 - mix.share()) + second.alpha() * mix.share();
    // Channels are weighed by their alpha, and hues are not.
    double weight = alpha == 0 ? mix.share() : second.alpha() * mix.share() / alpha;
    double[] mixed = new double[3];
    for (int i = 0; i < 3; i++) {
      double a = Double.isNaN(from[i]) ? to[i] : from[i];
      double b = Double.isNaN(to[i]) ? a : to[i];
      mixed[i] = i == space.hue() ? a + mix.arc(a, b) * mix.share() : a + (b - a) * weight;
    }
    return new Colour(space, mixed, alpha * mix.opacity());
  }
}
