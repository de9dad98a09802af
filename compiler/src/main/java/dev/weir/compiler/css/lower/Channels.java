package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.colour.Colour;
import dev.weir.compiler.css.colour.Mix;
import dev.weir.compiler.css.sheet.SheetFacts;
import dev.weir.compiler.css.sheet.SiteFacts;
import dev.weir.compiler.css.syntax.Rule;
import dev.weir.compiler.css.syntax.SheetParser;
import dev.weir.compiler.css.syntax.Token;
import dev.weir.compiler.css.syntax.Tokens;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Mixes colours that custom properties hold, by giving each such property one for each channel. The
 * browser then mixes in sRGB, which for a mix with {@code transparent} is exact.
 *
 * <pre>{@code
 * --a: red                                     →   --a: red; --a-weir-r: 100%; …
 * color-mix(in lab, var(--a) 50%, transparent) →   rgba(var(--a-weir-r), …, calc(var(--a-weir-a)*0.5))
 * }</pre>
 */
final class Channels {
  private static final List<String> SUFFIXES = List.of("-weir-r", "-weir-g", "-weir-b", "-weir-a");
  private static final Set<String> KEYWORDS = Set.of("initial", "inherit", "unset");
  private static final int LONGEST = 2000;

  private final SiteFacts site;
  private final Map<String, Boolean> split = new HashMap<>();
  private int depth;

  Channels(SiteFacts site) {
    this.site = site;
  }

  /** Null unless all that the mix reads is a colour. */
  @Nullable String mixed(Token mix) {
    List<String> channels = of(List.of(mix));
    return channels == null ? null : "rgba(" + String.join(",", channels) + ")";
  }

  /** The declarations that go with that of a custom property. */
  Map<String, String> companionsOf(Rule declaration, List<Token> value) {
    Map<String, String> companions = new LinkedHashMap<>();
    if (site.has(SheetFacts.Role.CHANNELS, declaration.key()) && isSplit(declaration.key())) {
      List<String> channels = of(value);
      for (int i = 0; channels != null && i < channels.size(); i++) {
        companions.put(declaration.name() + SUFFIXES.get(i), channels.get(i));
      }
    }
    return companions;
  }

  private boolean isSplit(String variable) {
    if (!split.containsKey(variable) && depth < SheetParser.DEEPEST) {
      // A circle is as invalid in the channels as in the colour.
      split.put(variable, true);
      depth++;
      split.put(
          variable,
          site.variables().getOrDefault(variable, List.of()).stream()
              .allMatch(value -> of(Tokens.parse(value)) != null));
      depth--;
    }
    return split.getOrDefault(variable, false);
  }

  private @Nullable List<String> of(List<Token> value) {
    if (value.size() != 1) {
      return null;
    }
    Token token = value.getFirst();
    Colour colour = Colour.of(token.isCall("var") ? token : Variables.withConstants(token, site));
    if (colour != null) {
      return each(
          i -> i < 3 ? Tokens.format(colour.rgb()[i] / 2.55) + "%" : Tokens.format(colour.alpha()));
    } else if (token.kind() == Token.Kind.WORD && KEYWORDS.contains(token.name())) {
      return each(_ -> token.name());
    }
    return token.isCall("var")
        ? ofVariable(token)
        : token.isCall("color-mix") ? ofMix(Mix.of(token)) : null;
  }

  private @Nullable List<String> ofVariable(Token call) {
    String name = Variables.nameOf(call);
    List<Token> fallback = Variables.fallbackOf(call);
    List<String> otherwise = fallback == null ? null : of(fallback);
    boolean defined = !site.variables().getOrDefault(name, List.of()).isEmpty();
    if (!isSplit(name) || (otherwise == null && (fallback != null || !defined))) {
      return null;
    }
    String written = Tokens.trim(call.inner()).getFirst().text();
    return each(
        i ->
            "var("
                + written
                + SUFFIXES.get(i)
                + (otherwise == null ? "" : "," + otherwise.get(i))
                + ")");
  }

  private @Nullable List<String> ofMix(@Nullable Mix mix) {
    List<String> first = mix == null ? null : of(List.of(mix.first()));
    List<String> second = mix == null ? null : of(List.of(mix.second()));
    if (mix == null
        || first == null
        || second == null
        || first.getFirst().length() + second.getFirst().length() > LONGEST) {
      return null;
    }
    return each(
        i -> {
          if (i < 3 && (first.getLast().equals("0") || second.getLast().equals("0"))) {
            return (first.getLast().equals("0") ? second : first).get(i);
          }
          double whole = i < 3 ? 1 : mix.opacity();
          return "calc("
              + first.get(i)
              + "*"
              + Tokens.format(whole * (1 - mix.share()))
              + " + "
              + second.get(i)
              + "*"
              + Tokens.format(whole * mix.share())
              + ")";
        });
  }

  private static List<String> each(IntFunction<String> channel) {
    return IntStream.range(0, SUFFIXES.size()).mapToObj(channel).toList();
  }
}
