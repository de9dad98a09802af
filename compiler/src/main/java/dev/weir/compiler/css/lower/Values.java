package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.sheet.Feature;
import dev.weir.compiler.css.syntax.Quantity;
import dev.weir.compiler.css.syntax.Token;
import dev.weir.compiler.css.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Lowers what may stand in any value.
 *
 * <pre>{@code
 * 50dvh  min(3px, 2px)  linear-gradient(to top in oklab, …)  var(--a,)
 * 50vh   2px            linear-gradient(to top, …)           var(--a, )
 * }</pre>
 */
final class Values {
  private static final Set<String> COMPARISONS = Set.of("min", "max", "clamp");
  private static final Pattern VIEWPORT = Pattern.compile("[dsl]v(?:[whib]|min|max)|v[ib]");
  private static final Pattern SPACE =
      Pattern.compile(
          "(?i)(?:^|\\s+)in\\s+(?:(?:ok)?l(?:ab|ch)|srgb(?:-linear)?|hsl|hwb|xyz[\\w-]*|display-p3)(?:\\s+\\w+\\s+hue)?(?![\\w-])");

  private static final Pattern MAY_BE_ZERO =
      Pattern.compile("(?is)0[a-z%]*|env\\(.*|var\\([^,]*,\\s*0[a-z%]*\\)");

  private final Context context;
  private final Colours colours;

  Values(Context context, Channels channels) {
    this.context = context;
    this.colours = new Colours(context, channels);
  }

  /** Whether nothing in it is ever lowered. */
  static boolean isPlain(List<Token> tokens) {
    for (Token token : tokens) {
      boolean plain =
          switch (token.kind()) {
            case HASH -> !Colours.hasAlpha(token);
            case NUMBER -> token.name().indexOf('v') < 0;
            case FUNCTION, BLOCK ->
                (token.isCall("var") || token.isCall("calc"))
                    && !token.inner().isEmpty()
                    && !token.inner().getLast().is(',')
                    && isPlain(token.inner());
            default -> true;
          };
      if (!plain) {
        return false;
      }
    }
    return true;
  }

  List<Token> lower(List<Token> tokens) {
    List<Token> lowered = new ArrayList<>(tokens.size());
    for (Token token : tokens) {
      lowered.add(lower(token));
    }
    return lowered;
  }

  private Token lower(Token token) {
    Token colour = colours.lower(token);
    if (colour != null) {
      return colour;
    } else if (token.kind() == Token.Kind.NUMBER) {
      return unit(token);
    } else if (!token.hasInner()) {
      return token;
    }
    Token call = token.with(lower(token.inner()));
    if (COMPARISONS.contains(call.name()) && context.lowers(Feature.COMPARISONS)) {
      Quantity known = Quantity.of(call, Map.of());
      return known == null ? call : Tokens.parse(known.toString()).getFirst();
    } else if (call.isCall("var") && call.inner().size() > 1 && call.inner().getLast().is(',')) {
      return context.lowers(Feature.EMPTY_VALUES)
          ? call.with(List.of(Token.written(Tokens.print(call.inner()) + " ")))
          : call;
    } else if (call.name().endsWith("-gradient")) {
      List<List<Token>> parts = Tokens.split(call.inner());
      String first = Tokens.print(parts.getFirst());
      String plain = withoutSpace(first);
      Stream<String> all =
          Stream.concat(Stream.of(plain), parts.stream().skip(1).map(Tokens::print));
      return plain.equals(first)
          ? call
          : call.with(
              Tokens.parse(all.filter(it -> !it.isEmpty()).collect(Collectors.joining(","))));
    } else if (call.isCall("light-dark")) {
      context.leave(Feature.LIGHT_DARK);
    }
    return call;
  }

  /** A gradient's first argument without its colour space. */
  String withoutSpace(String text) {
    Matcher space = SPACE.matcher(text);
    return space.find() && context.lowers(Feature.GRADIENT_SPACES)
        ? space.replaceFirst("").strip()
        : text;
  }

  private Token unit(Token number) {
    String unit = number.name();
    if (unit.indexOf('v') < 0
        || !VIEWPORT.matcher(unit).matches()
        || !context.lowers(Feature.VIEWPORT_UNITS)) {
      return number;
    }
    String old = unit.substring(unit.indexOf('v')).replace("vi", "vw").replace("vb", "vh");
    return new Token(Token.Kind.NUMBER, Tokens.format(number.number()) + old, old, List.of());
  }

  static boolean compares(List<Token> tokens) {
    for (Token token : tokens) {
      if (token.hasInner() && (COMPARISONS.contains(token.name()) || compares(token.inner()))) {
        return true;
      }
    }
    return false;
  }

  /** With the preferred value of each {@code clamp()}, and the first of each other comparison. */
  static List<Token> withoutComparisons(List<Token> tokens) {
    List<Token> out = new ArrayList<>();
    for (Token token : tokens) {
      if (token.hasInner() && COMPARISONS.contains(token.name())) {
        List<List<Token>> parts = Tokens.split(token.inner());
        out.add(
            Token.written(
                "calc("
                    + Tokens.print(
                        withoutComparisons(
                            token.isCall("clamp") ? parts.get(parts.size() / 2) : likeliest(parts)))
                    + ")"));
      } else {
        out.add(token.with(withoutComparisons(token.inner())));
      }
    }
    return out;
  }

  /** An argument that may well be zero is there as a bound, or to be overridden. */
  private static List<Token> likeliest(List<List<Token>> arguments) {
    return arguments.stream()
        .filter(it -> !MAY_BE_ZERO.matcher(Tokens.print(it)).matches())
        .findFirst()
        .orElse(arguments.getFirst());
  }

  /** Writes numbers of a unit as bare numbers. */
  static List<Token> withoutUnit(List<Token> tokens, String unit, double factor) {
    return tokens.stream()
        .map(
            token ->
                token.kind() == Token.Kind.NUMBER && token.name().equals(unit)
                    ? Token.written(Tokens.format(token.number() * factor))
                    : token.with(withoutUnit(token.inner(), unit, factor)))
        .toList();
  }
}
