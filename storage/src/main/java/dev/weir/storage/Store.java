package dev.weir.storage;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * Bytes by key. A store may forget, but gives back only what was put. It is safe for many threads,
 * and never throws: a fault is a miss, and the first one is reported as a warning.
 */
public interface Store extends AutoCloseable {
  /** A store that keeps nothing. */
  static Store none() {
    return new EmptyStore();
  }

  /** Looks on this machine alone. Waits if the store is still opening. */
  Optional<byte[]> get(Key key);

  /** Looks beyond this machine, after {@link #get} has missed. Never blocks, and never fails. */
  default CompletableFuture<Optional<byte[]>> fetch(Key key) {
    return CompletableFuture.completedFuture(Optional.empty());
  }

  /** False if a value need not even be encoded. */
  default boolean keeps() {
    return true;
  }

  /** Keeps a value, which the caller must not change afterwards. */
  void put(Key key, byte[] value);

  /** Finishes pending writes, within a bounded time. */
  @Override
  void close();
}
