package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.sheet.SiteFacts;
import dev.weir.compiler.css.syntax.Token;
import dev.weir.compiler.css.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts the site's values in place of custom properties. */
final class Variables {
  /** Values may refer to each other in circles, or double at each step. */
  private static final int MOST_STEPS = 64;

  private final SiteFacts site;
  private final boolean onlyConstants;
  private int steps;

  private Variables(SiteFacts site, boolean onlyConstants) {
    this.site = site;
    this.onlyConstants = onlyConstants;
  }

  static String nameOf(Token call) {
    List<Token> words = Tokens.trim(call.inner());
    return words.isEmpty() ? "" : words.getFirst().name();
  }

  /** Null if it has none. */
  static @Nullable List<Token> fallbackOf(Token call) {
    List<Token> inner = call.inner();
    for (int i = 0; i < inner.size(); i++) {
      if (inner.get(i).is(',')) {
        return Tokens.trim(inner.subList(i + 1, inner.size()));
      }
    }
    return null;
  }

  static boolean occurIn(List<Token> tokens) {
    for (Token token : tokens) {
      if (token.hasInner() && (token.isCall("var") || occurIn(token.inner()))) {
        return true;
      }
    }
    return false;
  }

  /** Replaces those that have one value in the whole site. */
  static Token withConstants(Token token, SiteFacts site) {
    return token.with(new Variables(site, true).replace(token.inner()));
  }

  /** Replaces each by its first value, or else by its fallback. */
  static List<Token> withFirstValues(List<Token> tokens, SiteFacts site) {
    return new Variables(site, false).replace(tokens);
  }

  private List<Token> replace(List<Token> tokens) {
    List<Token> out = new ArrayList<>();
    for (Token token : tokens) {
      List<Token> value = token.isCall("var") && steps++ < MOST_STEPS ? valueOf(token) : null;
      out.addAll(value == null ? List.of(token.with(replace(token.inner()))) : replace(value));
    }
    return out;
  }

  private @Nullable List<Token> valueOf(Token call) {
    List<String> values = site.variables().getOrDefault(nameOf(call), List.of());
    List<Token> fallback = fallbackOf(call);
    if (onlyConstants) {
      return values.size() == 1 && fallback == null ? Tokens.parse(values.getFirst()) : null;
    }
    return values.isEmpty() || values.getFirst().equals("initial")
        ? fallback
        : Tokens.parse(values.getFirst());
  }
}
