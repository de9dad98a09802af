package dev.weir.compiler.syntax;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The arrays that held a thread's last source and output. New ones would have to be cleared and
 * collected, and would not be in the processor's cache.
 */
public final class SpareArrays {
  private static final int MOST = 2;
  private static final int LARGEST = 4 << 20;
  private static final ThreadLocal<Deque<byte[]>> SPARE = ThreadLocal.withInitial(ArrayDeque::new);

  private SpareArrays() {}

  /** It has at least this length, and any content. */
  static byte[] take(int length) {
    byte[] spare = SPARE.get().poll();
    return spare != null && spare.length >= length ? spare : new byte[length];
  }

  /** Lets another text of this thread have an array, which the caller no longer uses. */
  public static void give(byte[] unused) {
    Deque<byte[]> spare = SPARE.get();
    if (unused.length <= LARGEST && spare.size() < MOST) {
      spare.push(unused);
    }
  }
}
