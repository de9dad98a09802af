package dev.weir.pipeline.lookup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weir.pipeline.lookup.Compact.Slice;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A text as its differences from a base. Most of an output is copied from its input, which whoever
 * looks it up has just read for the key. So the cache keeps only the rest, and linking edits only
 * the rest.
 *
 * <p>The stored form is the text's length, and then steps until the text is whole. A step has new
 * bytes, the length of a stretch of the base to follow them, and that stretch's distance from the
 * end of the last one.
 */
public final class Patch {
  private static final int[] NO_ANCHORS = {};

  private final byte[] base;
  private final Slice stored;
  private final int length;

  /** Does not check the steps. */
  Patch(byte[] base, Slice stored) {
    this.base = base;
    this.stored = stored;
    length = new Compact.Reader(stored.bytes(), stored.start()).number();
  }

  /** Any base will do: with an empty one it is stored in a few bytes more than the text. */
  public static Patch between(byte[] base, byte[] text) {
    Compact.Writer out = new Compact.Writer(text.length / 8 + 16);
    write(base, text, text.length, NO_ANCHORS, out);
    return new Patch(base, out.toSlice());
  }

  /**
   * Anchors make it faster, and wrong ones only make the form longer.
   *
   * @param length how much of the array is the text
   * @param anchors pairs of an offset in the text, ascending, and the one in the base that it is
   *     likely to be copied from; or none
   */
  static void write(byte[] base, byte[] text, int length, int[] anchors, Compact.Writer out) {
    Steps steps = new Steps(out, length);
    int done = 0;
    Matches match = new Matches(base, text, length, anchors);
    while (match.next()) {
      steps.add(text, done, match.start - done, match.startInBase, match.length);
      done = match.start + match.length;
    }
    steps.add(text, done, length - done);
  }

  /** That of a stored form, unless it does not fit the base. */
  public static Optional<Patch> ofStored(byte[] base, byte[] stored) {
    try {
      return Optional.of(read(base, stored, new Compact.Reader(stored, 0)));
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
    int start = in.position();
    long left = in.number();
    for (int from = 0; left > 0; ) {
      left -= in.skipBlock();
      int copied = in.number();
      from = Objects.checkFromIndexSize(from + in.number(), copied, base.length) + copied;
      left -= copied;
    }
    if (left != 0) {
      throw new IndexOutOfBoundsException(left);
    }
    return new Patch(base, new Slice(stored, start, in.position() - start));
  }

  /** That of the text. */
  public int length() {
    return length;
  }

  /** The stored form of the text for some base, which is quick if that is its own. */
  public byte[] storedFor(byte[] wanted) {
    return (wanted == base ? this : between(wanted, apply())).stored();
  }

  public byte[] stored() {
    return Arrays.copyOfRange(stored.bytes(), stored.start(), stored.start() + stored.length());
  }

  /** A new copy of the text. */
  public byte[] apply() {
    byte[] text = new byte[length];
    applyTo(text);
    return text;
  }

  /** Writes the text at the start of an array that has room for it. */
  public void applyTo(byte[] text) {
    Compact.Reader in = firstStep();
    for (int at = 0, from = 0; at < length; ) {
      int added = in.skipBlock();
      System.arraycopy(stored.bytes(), in.position() - added, text, at, added);
      int copied = in.number();
      from += in.number();
      System.arraycopy(base, from, text, at + added, copied);
      from += copied;
      at += added + copied;
    }
  }

  private Compact.Reader firstStep() {
    Compact.Reader in = new Compact.Reader(stored.bytes(), stored.start());
    in.number();
    return in;
  }

  /** Takes edits that are sorted, and do not overlap. Offsets and characters count as bytes. */
  public Patch edited(List<Edit> edits) {
    return edited(edits, List.of());
  }

  /**
   * Likewise where the steps were made for a variant of the base. The result needs only the base.
   *
   * @param variant the edits that give it, none of which changes a length
   */
  Patch edited(List<Edit> edits, List<Edit> variant) {
    if (edits.isEmpty() && variant.isEmpty()) {
      return this;
    }
    int growth = 0;
    int room = stored.length();
    for (Edit edit : edits) {
      growth += edit.growth();
      room += edit.text().length() + Steps.NUMBERS;
    }
    Compact.Writer out = new Compact.Writer(room);
    Steps steps = new Steps(out, length + growth);
    Cursor cursor = new Cursor(variant);
    for (Edit edit : edits) {
      cursor.moveTo(edit.start(), steps);
      steps.add(edit.text().getBytes(ISO_8859_1), 0, edit.text().length());
      cursor.moveTo(edit.end(), null);
    }
    cursor.moveTo(length, steps);
    return new Patch(base, out.toSlice());
  }

  /** A place in the text, and what is left of the step there. */
  private final class Cursor {
    private final List<Edit> variant;
    private final int[] variantEnds;
    private final Compact.Reader in = firstStep();
    private int at;
    private int addedFrom;
    private int addedLeft;
    private int copiedFrom;
    private int copiedLeft;

    Cursor(List<Edit> variant) {
      this.variant = variant;
      variantEnds = new int[variant.size()];
      Arrays.setAll(variantEnds, i -> variant.get(i).end());
    }

    /** Adds what it passes to other steps, if there are any. */
    void moveTo(int end, @Nullable Steps kept) {
      while (at < end) {
        if (addedLeft + copiedLeft == 0) {
          addedLeft = in.skipBlock();
          addedFrom = in.position() - addedLeft;
          copiedLeft = in.number();
          copiedFrom += in.number();
        }
        int added = Math.min(addedLeft, end - at);
        int copied = Math.min(copiedLeft, end - at - added);
        if (kept != null) {
          keep(added, copied, kept);
        }
        addedFrom += added;
        addedLeft -= added;
        copiedFrom += copied;
        copiedLeft -= copied;
        at += added + copied;
      }
    }

    private void keep(int added, int copied, Steps kept) {
      int end = copiedFrom + copied;
      int first = Arrays.binarySearch(variantEnds, copiedFrom);
      int next = first < 0 ? -first - 1 : first + 1;
      if (next == variantEnds.length || variant.get(next).start() >= end) {
        kept.add(stored.bytes(), addedFrom, added, copiedFrom, copied);
      } else {
        kept.add(stored.bytes(), addedFrom, added);
        keepAround(next, end, kept);
      }
    }

    /** Keeps a copy that meets the variant's edits, from this one on. */
    private void keepAround(int first, int end, Steps kept) {
      int from = copiedFrom;
      for (int i = first; i < variantEnds.length && variant.get(i).start() < end; i++) {
        Edit edit = variant.get(i);
        int start = Math.max(from, edit.start());
        kept.add(base, 0, 0, from, start - from);
        from = Math.min(end, edit.end());
        kept.add(edit.text().getBytes(ISO_8859_1), start - edit.start(), from - start);
      }
      kept.add(base, 0, 0, from, end - from);
    }
  }

  /** Writes a stored form. */
  private static final class Steps {
    /** About what the numbers of two steps take. */
    static final int NUMBERS = 16;

    private final Compact.Writer out;
    private int doneInBase;

    Steps(Compact.Writer out, int textLength) {
      this.out = out;
      out.number(textLength);
    }

    void add(byte[] bytes, int start, int added) {
      add(bytes, start, added, doneInBase, 0);
    }

    void add(byte[] bytes, int start, int added, int from, int copied) {
      if (added + copied > 0) {
        out.block(bytes, start, added);
        out.number(copied);
        out.number(from - doneInBase);
        doneInBase = from + copied;
      }
    }
  }
}
