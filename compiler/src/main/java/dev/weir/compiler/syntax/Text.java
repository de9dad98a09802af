package dev.weir.compiler.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.compiler.chunk.ByteSearch;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A chunk's source or output, with a byte for each character. The few characters beyond ASCII are
 * kept aside. A {@code String} would double in size for one of them, and be converted at each copy.
 */
public final class Text implements CharSequence {
  private static final byte WIDE = -1;

  /** Zeros after the end, so that looking ahead needs no bounds test. */
  private static final int PADDING = 4;

  private static final int PAGE_BITS = 7;
  private static final int PAGE = 1 << PAGE_BITS;

  /** By their two letters, or by one and a zero. Threads may race to fill a place. */
  private static final @Nullable String[] SHORT_WORDS = new String[1 << 14];

  private byte[] bytes;
  private int length;

  /** The wide characters, by their places. A stretch without any has no page. */
  private char[] @Nullable [] pages = new char[0][];

  /** For a text from UTF-8: where each run of wide characters ends, here and in those bytes. */
  private int[] runEnds = {};

  private int[] runEndsInBytes = {};
  private int runs;

  public Text(int capacity) {
    this(new byte[capacity + PADDING]);
  }

  private Text(byte[] room) {
    bytes = room;
  }

  /** An empty text that no zeros follow, so it is not one to parse. */
  public static Text toWrite(int capacity) {
    return new Text(SpareArrays.take(capacity + PADDING));
  }

  public static Text of(String text) {
    return new Text(text.length()).append(text);
  }

  /** Malformed bytes are replaced as in a {@code String}. */
  public static Text ofUtf8(byte[] utf8) {
    Text text = toWrite(utf8.length);
    for (int start = 0, end; start < utf8.length; start = end) {
      int wide = nextWide(utf8, start, utf8.length);
      end = wide;
      while (end < utf8.length && utf8[end] < 0) {
        end++;
      }
      text.appendAscii(utf8, start, wide);
      if (end > wide) {
        text.append(new String(utf8, wide, end - wide, UTF_8)).endRun(end);
      }
    }
    Arrays.fill(text.bytes, text.length, text.length + PADDING, (byte) 0);
    return text;
  }

  private void endRun(int inBytes) {
    if (runs == runEnds.length) {
      runEnds = Arrays.copyOf(runEnds, 2 * runs + 8);
      runEndsInBytes = Arrays.copyOf(runEndsInBytes, runEnds.length);
    }
    runEnds[runs] = length;
    runEndsInBytes[runs++] = inBytes;
  }

  /** Where an ASCII character stood in the bytes that {@link #ofUtf8} was given. */
  public int byteOffset(int index) {
    int found = Arrays.binarySearch(runEnds, 0, runs, index);
    int run = found < 0 ? -found - 2 : found;
    return run < 0 ? index : index - runEnds[run] + runEndsInBytes[run];
  }

  private static int nextWide(byte[] bytes, int start, int end) {
    return ByteSearch.nextBelow(bytes, start, end, '\0');
  }

  /** The place of the first wide character in a stretch, or else its end. */
  public int nextWide(int start, int end) {
    for (int page = start >> PAGE_BITS; page < pages.length && page * PAGE < end; page++) {
      if (pages[page] != null) {
        return nextWide(bytes, Math.max(start, page * PAGE), end);
      }
    }
    return end;
  }

  /**
   * For reading, until something is added. A wide character is negative, and zeros follow the text.
   */
  public byte[] bytes() {
    return bytes;
  }

  @Override
  public int length() {
    return length;
  }

  /** Zero just after the end. */
  @Override
  public char charAt(int index) {
    byte narrow = bytes[index];
    return narrow >= 0 ? (char) narrow : wideAt(index);
  }

  private char wideAt(int index) {
    return Objects.requireNonNull(pages[index >> PAGE_BITS])[index % PAGE];
  }

  /** Takes ASCII. */
  public boolean startsWith(String prefix, int start) {
    for (int i = 0; i < prefix.length(); i++) {
      if (bytes[start + i] != prefix.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** The first place between two others where some ASCII stands whole, or -1. */
  public int indexOf(String part, int start, int end) {
    char first = part.charAt(0);
    for (int at = start, last = end - part.length(); at <= last; at++) {
      if (bytes[at] == first && startsWith(part, at)) {
        return at;
      }
    }
    return -1;
  }

  /** Searches from the end. */
  public boolean contains(String part) {
    char first = part.charAt(0);
    for (int at = length - part.length(); at >= 0; at--) {
      if (bytes[at] == first && startsWith(part, at)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public String subSequence(int start, int end) {
    if (nextWide(start, end) == end) {
      return new String(bytes, start, end - start, ISO_8859_1);
    }
    char[] chars = new char[end - start];
    for (int at = start; at < end; at++) {
      chars[at - start] = charAt(at);
    }
    return new String(chars);
  }

  /**
   * As {@link #subSequence}, for an ASCII word. All chunks share the shortest, which are then in
   * the processor's cache, and equal at a glance.
   */
  public String word(int start, int end) {
    if (end - start > 2) {
      return new String(bytes, start, end - start, ISO_8859_1);
    }
    int place = bytes[start] | (end - start == 2 ? bytes[start + 1] << 7 : 0);
    String known = SHORT_WORDS[place];
    if (known == null) {
      known = subSequence(start, end);
      SHORT_WORDS[place] = known;
    }
    return known;
  }

  @Override
  public String toString() {
    return subSequence(0, length);
  }

  public boolean isAscii() {
    return nextWide(0, length) == length;
  }

  public Text append(char c) {
    makeRoom(1);
    bytes[length] = c < 128 ? (byte) c : keepAside(length, c);
    length++;
    return this;
  }

  public Text append(String more) {
    return append(more, 0, more.length());
  }

  public Text append(String more, int start, int end) {
    makeRoom(end - start);
    byte[] all = bytes;
    int to = length;
    for (int at = start; at < end; at++, to++) {
      char c = more.charAt(at);
      all[to] = c < 128 ? (byte) c : keepAside(to, c);
    }
    length = to;
    return this;
  }

  /** Takes a stretch without wide characters. */
  public void appendAscii(byte[] more, int start, int end) {
    makeRoom(end - start);
    System.arraycopy(more, start, bytes, length, end - start);
    length += end - start;
  }

  public void dropLast() {
    bytes[--length] = 0;
  }

  private byte keepAside(int index, char c) {
    int number = index >> PAGE_BITS;
    if (number >= pages.length) {
      pages = Arrays.copyOf(pages, 2 * number + 1);
    }
    char[] page = pages[number];
    if (page == null) {
      page = new char[PAGE];
      pages[number] = page;
    }
    page[index % PAGE] = c;
    return WIDE;
  }

  private void makeRoom(int more) {
    if (length + more + PADDING > bytes.length) {
      grow(more);
    }
  }

  private void grow(int more) {
    bytes = Arrays.copyOf(bytes, length + Math.max(more, length / 2) + PADDING);
  }
}
