package dev.weir.compiler.parse;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.syntax.Spellings;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The distinct words of one chunk. Copying one node per word spares a new string for every token.
 */
final class Words {
  private static final Map<String, Kind> RESERVED = new HashMap<>();

  static {
    for (Kind kind : Kind.values()) {
      if (kind.isReservedWord()) {
        RESERVED.put(kind.name().toLowerCase(Locale.ROOT), kind);
      }
    }
  }

  private @Nullable Word[] table = new Word[256];
  private int count;

  /** An identifier or a reserved word. */
  static final class Word {
    final String text;
    final Kind kind;
    private final Node prototype;

    Word(String spelling) {
      prototype = Spellings.node(Token.NAME, spelling);
      text = prototype.getString();
      kind = RESERVED.getOrDefault(text, Kind.IDENTIFIER);
      if (text.startsWith("#")) {
        prototype.setPrivateIdentifier();
      }
    }

    Node node(Token token) {
      Node node = prototype.cloneNode();
      node.setToken(token);
      return node;
    }

    private boolean matches(char[] chars, int start, int end) {
      if (text.length() != end - start) {
        return false;
      }
      for (int i = start; i < end; i++) {
        if (chars[i] != text.charAt(i - start)) {
          return false;
        }
      }
      return true;
    }
  }

  /** The word with these characters, whose {@link String#hashCode} is given. */
  Word find(char[] chars, int start, int end, int hash) {
    int slot = slot(hash);
    for (Word word = table[slot]; word != null; word = table[slot]) {
      if (word.matches(chars, start, end)) {
        return word;
      }
      slot = (slot + 1) & (table.length - 1);
    }
    Word word = new Word(new String(chars, start, end - start));
    table[slot] = word;
    if (++count * 2 > table.length) {
      grow();
    }
    return word;
  }

  private int slot(int hash) {
    return ((hash * 0x9e3779b9) >>> 8) & (table.length - 1);
  }

  private void grow() {
    @Nullable Word[] old = table;
    table = new Word[old.length * 4];
    for (Word word : old) {
      if (word != null) {
        int slot = slot(word.text.hashCode());
        while (table[slot] != null) {
          slot = (slot + 1) & (table.length - 1);
        }
        table[slot] = word;
      }
    }
  }
}
