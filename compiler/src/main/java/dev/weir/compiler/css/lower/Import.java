package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.syntax.Token;
import dev.weir.compiler.css.syntax.Tokens;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The prelude of an {@code @import}.
 *
 * @param layer null if it names none; empty if the layer has no name
 */
record Import(String url, @Nullable String layer, String condition, String media) {
  /** Null if it is invalid. */
  static @Nullable Import of(String prelude) {
    List<Token> rest = Tokens.parse(prelude);
    Token target = rest.isEmpty() ? null : rest.getFirst();
    if (target != null && target.isCall("url") && !Tokens.trim(target.inner()).isEmpty()) {
      target = Tokens.trim(target.inner()).getFirst();
    }
    if (target == null || (target.kind() != Token.Kind.STRING && target.kind() != Token.Kind.URL)) {
      return null;
    }
    String layer = null;
    String condition = "";
    for (rest = after(rest); !rest.isEmpty(); rest = after(rest)) {
      Token next = rest.getFirst();
      if (next.name().equals("layer")) {
        layer = layerName(next.inner());
      } else if (next.isCall("supports")) {
        condition = "(" + Tokens.print(next.inner()) + ")";
      } else {
        break;
      }
    }
    return new Import(target.name(), layer, condition, Tokens.print(rest));
  }

  static String layerName(List<Token> tokens) {
    return Tokens.print(Tokens.withoutBlanks(tokens));
  }

  /** Its own URL, or that of a file beside the one that it names. */
  String quotedUrl(@Nullable String beside) {
    String path = url.replaceFirst("[?#].*", "");
    String target =
        beside == null
            ? url
            : path.substring(0, path.lastIndexOf('/') + 1) + beside + url.substring(path.length());
    return "\"" + target.replaceAll("[\"\\\\\n]", "\\\\$0") + "\"";
  }

  private static List<Token> after(List<Token> tokens) {
    return Tokens.trim(tokens.subList(1, tokens.size()));
  }
}
