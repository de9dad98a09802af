package dev.weir.compiler.parse;

import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import dev.weir.compiler.syntax.Spellings;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The distinct words of one chunk. They spare a new string for every token. */
final class Words {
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

  private final Map<String, Word> unusual = new HashMap<>();
  private @Nullable Word[] table = new Word[256];

  /** For each slot, as {@link #find} takes it. */
  private long[] keys = new long[256];

  private int count;

  /** An identifier or a reserved word. */
  static final class Word {
    final String text;
    final Kind kind;

    /** False for nearly all names, which then need no closer look. */
    final boolean mayBeReserved;

    private final boolean isPrivate;

    Word(String spelling) {
      text = spelling;
      char first = spelling.isEmpty() ? 0 : spelling.charAt(0);
      boolean likeKeyword = first >= 'a' && spelling.length() > 1 && spelling.charAt(1) >= 'a';
      kind = likeKeyword ? RESERVED.getOrDefault(text, Kind.IDENTIFIER) : Kind.IDENTIFIER;
      mayBeReserved = likeKeyword && RESERVED.containsKey(text);
      isPrivate = first == '#';
    }

    Node node(Token token) {
      Node node = Spellings.node(token, text);
      if (isPrivate) {
        node.setPrivateIdentifier();
      }
      return node;
    }
  }

  /** Adds a character to the key of a word, which starts as zero. */
  static long extend(long key, char ascii) {
    return Long.rotateLeft(key, 7) ^ ascii;
  }

  /** The word with these ASCII characters. The key alone tells short ones apart. */
  Word find(char[] chars, int start, int end, long sum) {
    boolean exact = end - start <= 9;
    long key = exact ? sum : sum | Long.MIN_VALUE;
    int slot = slot(key);
    for (Word word = table[slot]; word != null; word = table[slot]) {
      if (keys[slot] == key && (exact || matches(word.text, chars, start, end))) {
        return word;
      }
      slot = (slot + 1) & (table.length - 1);
    }
    Word word = new Word(new String(chars, start, end - start));
    table[slot] = word;
    keys[slot] = key;
    if (++count * 2 > table.length) {
      grow();
    }
    return word;
  }

  /** A word with an escape, a number sign or other letters. */
  Word findUnusual(String spelling) {
    return unusual.computeIfAbsent(spelling, Word::new);
  }

  private static boolean matches(String text, char[] chars, int start, int end) {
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

  private int slot(long key) {
    return (int) ((key * 0x9e3779b97f4a7c15L) >>> 40) & (table.length - 1);
  }

  private void grow() {
    @Nullable Word[] oldWords = table;
    long[] oldKeys = keys;
    table = new Word[oldWords.length * 4];
    keys = new long[table.length];
    for (int i = 0; i < oldWords.length; i++) {
      if (oldWords[i] != null) {
        int slot = slot(oldKeys[i]);
        while (table[slot] != null) {
          slot = (slot + 1) & (table.length - 1);
        }
        table[slot] = oldWords[i];
        keys[slot] = oldKeys[i];
      }
    }
  }
}
