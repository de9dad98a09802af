package dev.weir.compiler.chunk;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches a chunk's bytes eight at a time. Each search gives the stretch's end if it fails. */
public final class ByteSearch {
  private static final VarHandle EIGHT =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long SIGNS = 0x8080808080808080L;

  private ByteSearch() {}

  /** The first byte that is below an ASCII character, or beyond ASCII. */
  public static int nextBelow(byte[] bytes, int start, int end, char least) {
    int at = start;
    for (long leasts = least * ONES; at <= end - Long.BYTES; at += Long.BYTES) {
      long eight = (long) EIGHT.get(bytes, at);
      if ((((eight - leasts) | eight) & SIGNS) != 0) {
        break;
      }
    }
    while (at < end && bytes[at] >= least) {
      at++;
    }
    return at;
  }

  /** The first place of an ASCII character. */
  public static int next(byte[] bytes, int start, int end, char wanted) {
    int at = start;
    for (long wanteds = wanted * ONES; at <= end - Long.BYTES; at += Long.BYTES) {
      long differences = (long) EIGHT.get(bytes, at) ^ wanteds;
      if (((differences - ONES) & ~differences & SIGNS) != 0) {
        break;
      }
    }
    while (at < end && bytes[at] != wanted) {
      at++;
    }
    return at;
  }
}
