package dev.weir.compiler.parse;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.syntax.Mark;
import dev.weir.compiler.syntax.Spellings;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An identifier or a reserved word. A chunk has one of each. */
final class Word {
  static final Set<String> RESERVED_IN_STRICT_CODE =
      Set.of(
          "implements",
          "interface",
          "let",
          "package",
          "private",
          "protected",
          "public",
          "static",
          "yield");
  private static final Map<String, Kind> RESERVED = new HashMap<>();

  static {
    for (Kind kind : Kind.values()) {
      if (kind.isReservedWord()) {
        RESERVED.put(kind.name().toLowerCase(Locale.ROOT), kind);
      }
    }
    RESERVED_IN_STRICT_CODE.forEach(word -> RESERVED.put(word, Kind.IDENTIFIER));
    RESERVED.put("await", Kind.IDENTIFIER);
  }

  final String text;
  final Kind kind;

  /** False for nearly all names, which then need no closer look. */
  final boolean mayBeReserved;

  /** Likewise, for words that have a meaning only in some places. */
  final boolean mayBeKeyword;

  private @Nullable Node model;

  Word(String spelling) {
    text = spelling;
    char first = spelling.isEmpty() ? 0 : spelling.charAt(0);
    mayBeKeyword = first >= 'a' && spelling.length() > 1 && spelling.charAt(1) >= 'a';
    Kind reserved = mayBeKeyword ? RESERVED.get(text) : null;
    kind = reserved == null ? Kind.IDENTIFIER : reserved;
    mayBeReserved = reserved != null;
  }

  Node node(Token token) {
    if (model == null) {
      model = Spellings.node(Token.NAME, text);
      if (text.startsWith("#")) {
        Mark.PRIVATE.put(model);
      }
    }
    Node node = model.cloneNode();
    node.setToken(token);
    return node;
  }
}
