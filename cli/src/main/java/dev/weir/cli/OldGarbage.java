package dev.weir.cli;

/**
 * Keeps the heap from growing with the length of a run. The syntax trees that are alive at a
 * collection move to the old generation, which the parallel collector enlarges up to the JVM's
 * limit before it ever clears it.
 */
final class OldGarbage {
  private static final long ALLOWED_BYTES = 400L << 20;

  private static long live;

  private OldGarbage() {}

  static synchronized void clearIfPiledUp() {
    if (used() > ALLOWED_BYTES + 2 * live) {
      System.gc();
      live = used();
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
