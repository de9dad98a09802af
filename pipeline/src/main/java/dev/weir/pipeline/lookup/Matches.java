package dev.weir.pipeline.lookup;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Finds stretches of a text that stand in a base too, from first to last and in linear time. It
 * misses short ones: all of a build's output goes through here, so speed counts more than size. It
 * follows anchors where there are some, and else looks stretches up by their hashes.
 */
final class Matches {
  private static final VarHandle EIGHT =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Minified code repeats shorter stretches too often for them to mark a place. */
  private static final int WINDOW = 2 * Long.BYTES;

  /** The text is tried at every so many bytes. An odd number meets a window in the end. */
  private static final int STRIDE = 5;

  private final byte[] base;

  /** By a hash of its bytes, the start of a window of the base. Windows do not overlap. */
  private int[] windows = {};

  private int spareBits;

  private final byte[] text;
  private final int end;
  private final int[] anchors;
  private int nextAnchor;

  int start;
  int startInBase;
  int length;

  /** Stands before the first match in a text. See {@link Patch#write} for its anchors. */
  Matches(byte[] base, byte[] text, int textLength, int[] anchors) {
    this.base = base;
    this.text = text;
    end = textLength;
    this.anchors = anchors;
    if (anchors.length == 0) {
      index();
    }
  }

  private void index() {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(base.length / WINDOW | 1);
    spareBits = Long.SIZE - bits;
    windows = new int[1 << bits];
    for (int at = 0; at <= base.length - WINDOW; at += WINDOW) {
      windows[hash(eightAt(base, at), eightAt(base, at + Long.BYTES))] = at;
    }
  }

  /** Moves to the next match, if there is one. */
  boolean next() {
    return base.length >= WINDOW && (anchors.length == 0 ? nextByHash() : nextByAnchor());
  }

  private boolean nextByAnchor() {
    int done = start + length;
    int shift = startInBase - start;
    for (int at = done; at <= end - Long.BYTES; ) {
      for (; nextAnchor < anchors.length && anchors[nextAnchor] <= at; nextAnchor += 2) {
        shift = anchors[nextAnchor + 1] - anchors[nextAnchor];
      }
      int from = at + shift;
      if (from >= 0
          && from <= base.length - Long.BYTES
          && base[from] == text[at]
          && eightAt(base, from) == eightAt(text, at)) {
        widen(at, from, done);
        return true;
      }
      at = nextAnchor < anchors.length ? Math.min(at + STRIDE, anchors[nextAnchor]) : at + STRIDE;
    }
    return false;
  }

  private boolean nextByHash() {
    int done = start + length;
    int shift = startInBase - start;
    for (int at = done + 1; at <= end - WINDOW; at += STRIDE) {
      long first = eightAt(text, at);
      long second = eightAt(text, at + Long.BYTES);
      // Quotes and file names are often replaced by as many bytes.
      int from = at + shift;
      if (from > base.length - WINDOW || !baseHas(from, first, second)) {
        from = windows[hash(first, second)];
        if (!baseHas(from, first, second)) {
          continue;
        }
      }
      widen(at, from, done);
      return true;
    }
    return false;
  }

  private void widen(int at, int from, int done) {
    int after = Arrays.mismatch(text, at, end, base, from, base.length);
    int before = equalBefore(at, from, Math.min(at - done, from));
    start = at - before;
    startInBase = from - before;
    length = before + (after < 0 ? end - at : after);
  }

  private int equalBefore(int at, int from, int most) {
    int count = 0;
    while (count < most && text[at - count - 1] == base[from - count - 1]) {
      count++;
    }
    return count;
  }

  private boolean baseHas(int at, long first, long second) {
    return base[at] == (byte) first
        && eightAt(base, at) == first
        && eightAt(base, at + Long.BYTES) == second;
  }

  private int hash(long first, long second) {
    return (int) (((first * 0x9E3779B97F4A7C15L + second) * 0xC2B2AE3D27D4EB4FL) >>> spareBits);
  }

  private static long eightAt(byte[] bytes, int at) {
    return (long) EIGHT.get(bytes, at);
  }
}
