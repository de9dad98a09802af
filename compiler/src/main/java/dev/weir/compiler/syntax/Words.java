package dev.weir.compiler.syntax;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A map from ASCII words, which are looked up where they stand in a text. That spares a string. */
public final class Words<W> {
  /** The key alone tells words of up to this length apart. */
  private static final int EXACT = 9;

  private long[] keys;
  private @Nullable Object[] values;

  /** Only of the longer words. */
  private byte[] @Nullable [] spellings;

  private int count;

  /** Minified code has mostly words of one letter, which need no hashing. */
  private final @Nullable Object[] letters = new Object[256];

  /** Takes the number of words for which it need not grow. */
  public Words(int room) {
    makeSlots(Integer.highestOneBit(Math.max(room, 16)) * 4);
  }

  private void makeSlots(int slots) {
    keys = new long[slots];
    values = new Object[slots];
    spellings = new byte[slots][];
  }

  /** Adds a character to the key of a word, which starts as zero. */
  public static long extend(long key, byte ascii) {
    return Long.rotateLeft(key, 7) ^ ascii;
  }

  public static long keyOf(byte[] text, int start, int end) {
    long key = 0;
    for (int at = start; at < end; at++) {
      key = extend(key, text[at]);
    }
    return key;
  }

  @SuppressWarnings("unchecked")
  public @Nullable W get(byte[] text, int start, int end, long key) {
    if (end == start + 1) {
      return get(text[start]);
    }
    boolean exact = end - start <= EXACT;
    long wanted = stored(key, exact);
    for (int slot = slot(wanted); keys[slot] != 0; slot = after(slot)) {
      if (keys[slot] == wanted && (exact || spells(slot, text, start, end))) {
        return (W) values[slot];
      }
    }
    return null;
  }

  @SuppressWarnings("unchecked")
  public @Nullable W get(byte letter) {
    return (W) letters[letter & 0xff];
  }

  /** Takes a word that is not empty. */
  public @Nullable W get(String word) {
    if (word.length() == 1) {
      return get((byte) word.charAt(0));
    }
    byte[] text = word.getBytes(US_ASCII);
    return get(text, 0, text.length, keyOf(text, 0, text.length));
  }

  /** Takes a word that is new, and not empty. */
  public void add(String word, W value) {
    byte[] text = word.getBytes(US_ASCII);
    add(text, 0, text.length, keyOf(text, 0, text.length), value);
  }

  /** Likewise a stretch of a text, with its key. */
  public void add(byte[] text, int start, int end, long key, W value) {
    if (end == start + 1) {
      letters[(int) key] = value;
      return;
    }
    if (++count * 2 > keys.length) {
      grow();
    }
    boolean exact = end - start <= EXACT;
    put(stored(key, exact), value, exact ? null : Arrays.copyOfRange(text, start, end));
  }

  /** The sign keeps a long word's key from being a short one's, or zero. */
  private static long stored(long key, boolean exact) {
    return exact ? key : key | Long.MIN_VALUE;
  }

  private boolean spells(int slot, byte[] text, int start, int end) {
    byte[] spelling = Objects.requireNonNull(spellings[slot]);
    return Arrays.equals(spelling, 0, spelling.length, text, start, end);
  }

  private void put(long key, @Nullable Object value, byte @Nullable [] spelling) {
    int slot = slot(key);
    while (keys[slot] != 0) {
      slot = after(slot);
    }
    keys[slot] = key;
    values[slot] = value;
    spellings[slot] = spelling;
  }

  private int slot(long key) {
    return (int) ((key * 0x9e3779b97f4a7c15L) >>> 40) & (keys.length - 1);
  }

  private int after(int slot) {
    return (slot + 1) & (keys.length - 1);
  }

  private void grow() {
    long[] oldKeys = keys;
    @Nullable Object[] oldValues = values;
    byte[] @Nullable [] oldSpellings = spellings;
    makeSlots(4 * oldKeys.length);
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldKeys[i] != 0) {
        put(oldKeys[i], oldValues[i], oldSpellings[i]);
      }
    }
  }
}
