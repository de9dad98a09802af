package dev.weir.pipeline.lookup;

import dev.weir.storage.Key;
import dev.weir.storage.Store;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a file that many apps may have, such as polyfills. They are hashed once, and {@link
 * Entries} stores them once for all values that name them.
 */
public final class Blob {
  private final byte[] bytes;
  private volatile @Nullable Key hash;

  /** The store that it came from or went to. */
  volatile @Nullable Store keptIn;

  /** The array must not change. */
  public Blob(byte[] bytes) {
    this.bytes = bytes;
  }

  Blob(byte[] bytes, Key hash, Store keptIn) {
    this.bytes = bytes;
    this.hash = hash;
    this.keptIn = keptIn;
  }

  /** Callers leave them as they are. */
  public byte[] bytes() {
    return bytes;
  }

  public Key hash() {
    Key known = hash;
    if (known == null) {
      known = Key.hashing(bytes);
      hash = known;
    }
    return known;
  }
}
