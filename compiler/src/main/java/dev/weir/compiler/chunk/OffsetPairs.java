package dev.weir.compiler.chunk;

import java.util.Arrays;

/** Places in the code, each with one in the source. */
public final class OffsetPairs {
  private int[] offsets = {};
  private int count;

  public void add(int inCode, int inSource) {
    if (count == offsets.length) {
      offsets = Arrays.copyOf(offsets, Math.max(64, count * 2));
    }
    offsets[count++] = inCode;
    offsets[count++] = inSource;
  }

  public int[] toArray() {
    return Arrays.copyOf(offsets, count);
  }
}
