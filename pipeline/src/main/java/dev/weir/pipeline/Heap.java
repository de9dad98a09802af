package dev.weir.pipeline;

import dev.weir.compiler.chunk.ChunkException;
import java.util.stream.IntStream;

/** How much source fits in the JVM's memory. */
final class Heap {
  private static final long BYTES = Runtime.getRuntime().maxMemory();

  /**
   * A syntax tree of minified code takes some twenty times the room of its source, at the least.
   */
  private static final int LEAST_PER_BYTE = 24;

  /** That leaves room for dense code, and for the apps that are being linked. */
  private static final int AMPLE_PER_BYTE = 128;

  private Heap() {}

  /** The source bytes that can be compiled side by side. */
  static long budget() {
    return BYTES / AMPLE_PER_BYTE;
  }

  /** Refuses at once what would otherwise fail after minutes of collecting garbage. */
  static void requireRoomFor(byte[] source) {
    // Embedded data, such as base 64, has few brackets and needs little room.
    if (source.length > BYTES / LEAST_PER_BYTE
        && IntStream.range(0, source.length).filter(i -> source[i] == '(').count()
            > source.length / 100) {
      throw new ChunkException(0, "this chunk " + tooLarge());
    }
  }

  static String tooLarge() {
    return "is too large for weir's memory of "
        + (BYTES >> 20)
        + " MB. Split it, or allow more, as in WEIR_JAVA_OPTIONS=-Xmx8g.";
  }
}
