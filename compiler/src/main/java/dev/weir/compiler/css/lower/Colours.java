package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.colour.Colour;
import dev.weir.compiler.css.sheet.Feature;
import dev.weir.compiler.css.sheet.SheetFacts;
import dev.weir.compiler.css.syntax.Token;
import dev.weir.compiler.css.syntax.Tokens;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Writes colours as CSS Color 3 does.
 *
 * <pre>{@code
 * oklch(62% .12 250)   →   rgb(73,139,203)
 * rgb(0 0 0 / var(--a))   →   rgba(0,0,0,var(--a))
 * }</pre>
 */
final class Colours {
  private final Context context;
  private final Channels channels;

  Colours(Context context, Channels channels) {
    this.context = context;
    this.channels = channels;
  }

  /** Null if the token is no colour that the targets lack, or has to stay. */
  @Nullable Token lower(Token token) {
    Feature feature = featureOf(token);
    if (feature == null || !context.lacks(feature)) {
      return null;
    }
    String lowered = written(token, feature);
    if (lowered == null && token.kind() == Token.Kind.HASH) {
      return null;
    }
    // Whether variables can be replaced shows only when the whole site is known.
    if (lowered != null || Variables.occurIn(token.inner())) {
      context.lowers(feature);
    }
    if (lowered == null) {

      context.leave(feature);
    }
    return lowered == null ? null : Token.written(lowered);
  }

  static boolean hasAlpha(Token hash) {
    return hash.name().length() == 4 || hash.name().length() == 8;
  }

  private @Nullable Feature featureOf(Token token) {
    if (token.kind() == Token.Kind.HASH) {
      return hasAlpha(token) ? Feature.COLOUR_SYNTAX : null;
    } else if (token.kind() != Token.Kind.FUNCTION) {
      return null;
    }
    Feature feature =
        switch (token.name()) {
          case "rgb", "rgba", "hsl", "hsla" -> Feature.COLOUR_SYNTAX;
          case "hwb", "lab", "lch", "oklab", "oklch", "color" -> Feature.COLOUR_SPACES;
          case "color-mix" -> Feature.COLOUR_MIX;
          default -> null;
        };
    List<Token> parts = feature == null ? List.of() : Tokens.withoutBlanks(token.inner());
    if (parts.isEmpty()) {
      return null;
    }
    if (token.name().startsWith("hsl")) {
      context.cast(parts.getFirst(), SheetFacts.Role.HUE);
    }
    return parts.getFirst().isWord("from")
        ? Feature.RELATIVE_COLOURS
        : feature == Feature.COLOUR_SYNTAX && isOld(token, parts) ? null : feature;
  }

  private static boolean isOld(Token call, List<Token> parts) {
    long commas = parts.stream().filter(part -> part.is(',')).count();
    boolean alpha = call.name().endsWith("a");
    if (commas < 2) {
      return parts.size() == 2 * commas + 1 && Variables.occurIn(parts);
    }
    boolean fractions =
        call.name().startsWith("rgb")
            && parts.stream()
                .limit(5)
                .anyMatch(
                    it ->
                        it.kind() == Token.Kind.NUMBER
                            && it.name().isEmpty()
                            && it.text().contains("."));
    return !fractions
        && alpha == (commas == 3)
        && !(alpha && parts.getLast().name().equals("%"))
        && !parts.getFirst().name().equals("deg");
  }

  private @Nullable String written(Token token, Feature feature) {
    Colour colour = Colour.of(token);
    if (colour != null || !token.hasInner()) {
      return colour == null ? null : colour.toString();
    }
    String plain = withOwnAlpha(token, feature);
    if (plain != null) {
      return plain;
    }
    context.cast(token, SheetFacts.Role.CHANNELS);
    Token constant = Variables.withConstants(token, context.site);
    colour = Colour.of(constant);
    return colour != null
        ? colour.toString()
        : feature == Feature.COLOUR_MIX ? channels.mixed(token) : withOwnAlpha(constant, feature);
  }

  /** Keeps what is known only in the browser, where the old syntax has a place for it. */
  private static @Nullable String withOwnAlpha(Token call, Feature feature) {
    List<Token> parts = Tokens.withoutBlanks(call.inner());
    parts.removeIf(part -> part.is(','));
    String alpha = "1";
    boolean slash = parts.size() > 2 && parts.get(parts.size() - 2).is('/');
    if (slash || (feature == Feature.COLOUR_SYNTAX && parts.size() == 4)) {
      Token last = parts.removeLast();
      alpha = last.name().equals("%") ? Tokens.format(last.number() / 100) : last.toString();
      parts = parts.subList(0, parts.size() - (slash ? 1 : 0));
      if (feature == Feature.RELATIVE_COLOURS
          && alpha.matches("(?is).*(?<![\\w-])(alpha|[a-z])(?![\\w-]).*")) {
        return null;
      }
    }
    Colour opaque = feature == Feature.COLOUR_MIX ? null : Colour.of(call.with(parts));
    if (opaque != null) {
      return opaque.withAlpha(alpha);
    } else if (feature != Feature.COLOUR_SYNTAX || parts.size() != 3) {
      return null;
    }
    boolean hsl = call.name().startsWith("hsl");
    StringJoiner out = new StringJoiner(",", hsl ? "hsla(" : "rgba(", "," + alpha + ")");
    for (int i = 0; i < 3; i++) {
      Token part = parts.get(i);
      boolean bare = part.kind() == Token.Kind.NUMBER && part.name().isEmpty();
      out.add(
          !hsl
              ? part.toString()
              : i == 0
                  ? Tokens.print(Values.withoutUnit(List.of(part), "deg", 1))
                  : part + (bare ? "%" : ""));
    }
    return out.toString();
  }
}
