package dev.weir.pipeline.lookup;

import dev.weir.compiler.chunk.OffsetPairs;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A text as its differences from a base. Most of an output is copied from its input, which whoever
 * looks it up has just read for the key. So the cache keeps only the rest.
 *
 * <p>The stored form is the text's length, and then steps until the text is whole. A step has new
 * bytes, the length of a stretch of the base to follow them, and that stretch's distance from the
 * end of the last one.
 */
public final class Patch {
  public static final int[] NO_ANCHORS = {};

  private final byte[] base;
  private final byte[] stored;
  private final int firstStep;
  private final int length;

  /** Takes the stored form where the reader stands, without checking its steps. */
  Patch(byte[] base, byte[] stored, Compact.Reader in) {
    this.base = base;
    this.stored = stored;
    length = in.number();
    firstStep = in.position();
  }

  /**
   * The stored form. Any base will do: with an empty one it is a few bytes longer than the text.
   */
  public static byte[] between(byte[] base, byte[] text) {
    return along(base, text, NO_ANCHORS);
  }

  /**
   * Likewise, and faster. Wrong anchors only make it longer.
   *
   * @param anchors pairs of an offset in the text, ascending, and the one in the base that it is
   *     likely to be copied from; or none
   */
  public static byte[] along(byte[] base, byte[] text, int[] anchors) {
    return stored(new Matches(base), text, anchors);
  }

  /** Makes the stored forms of several texts, on one thread. */
  public static UnaryOperator<byte[]> from(byte[] base) {
    Matches matches = new Matches(base);
    return text -> stored(matches, text, NO_ANCHORS);
  }

  private static byte[] stored(Matches matches, byte[] text, int[] anchors) {
    Compact.Writer out = new Compact.Writer(text.length / 4 + 16);
    write(matches, text, anchors, out);
    return out.toBytes();
  }

  static void write(Matches match, byte[] text, int[] anchors, Compact.Writer out) {
    out.number(text.length);
    int done = 0;
    int doneInBase = 0;
    match.begin(text, anchors);
    while (match.next()) {
      out.block(text, done, match.start - done);
      out.number(match.length);
      out.number(match.startInBase - doneInBase);
      done = match.start + match.length;
      doneInBase = match.startInBase + match.length;
    }
    if (done < text.length) {
      out.block(text, done, text.length - done);
      out.number(0);
      out.number(0);
    }
  }

  /** The text of a stored form, unless that does not fit the base. */
  public static Optional<byte[]> textOf(byte[] base, byte[] stored) {
    try {
      return Optional.of(read(base, stored, new Compact.Reader(stored, 0)).apply());
    } catch (IndexOutOfBoundsException damaged) {
      return Optional.empty();
    }
  }

  /**
   * Reads a stored form to its end.
   *
   * @throws IndexOutOfBoundsException if it does not fit the base, so that applying it never fails
   */
  static Patch read(byte[] base, byte[] stored, Compact.Reader in) {
    Patch patch = new Patch(base, stored, in);
    long left = patch.length;
    for (int from = 0; left > 0; ) {
      left -= in.skipBlock();
      int copied = in.number();
      from = Objects.checkFromIndexSize(from + in.number(), copied, base.length) + copied;
      left -= copied;
    }
    if (left != 0) {
      throw new IndexOutOfBoundsException(left);
    }
    return patch;
  }

  /** That of the text. */
  public int length() {
    return length;
  }

  /** Where its stretches begin, as {@link #along} takes them. */
  int[] anchors() {
    OffsetPairs anchors = new OffsetPairs();
    Compact.Reader in = new Compact.Reader(stored, firstStep);
    for (int at = 0, from = 0; at < length; ) {
      at += in.skipBlock();
      int copied = in.number();
      from += in.number();
      anchors.add(at, from);
      from += copied;
      at += copied;
    }
    return anchors.toArray();
  }

  /** A new copy of the text. */
  byte[] apply() {
    byte[] text = new byte[length];
    applyTo(text);
    return text;
  }

  /** Writes the text at the start of an array that has room for it. */
  public void applyTo(byte[] text) {
    Compact.Reader in = new Compact.Reader(stored, firstStep);
    for (int at = 0, from = 0; at < length; ) {
      int added = in.skipBlock();
      System.arraycopy(stored, in.position() - added, text, at, added);
      int copied = in.number();
      from += in.number();
      System.arraycopy(base, from, text, at + added, copied);
      from += copied;
      at += added + copied;
    }
  }
}
