package dev.weir.pipeline;

import dev.weir.storage.Key;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Other machines that compile chunks. */
public interface Workers extends AutoCloseable {
  /** No other machine. */
  Workers NONE =
      new Workers() {
        @Override
        public int capacity() {
          return 0;
        }

        @Override
        public Optional<CompletableFuture<Optional<byte[]>>> offer(Key key, Job job) {
          return Optional.empty();
        }

        @Override
        public void close() {}
      };

  /** How many chunks they take at once. */
  int capacity();

  /**
   * Offers a chunk, without blocking. The answer is empty if all are busy. Otherwise it will hold
   * the bytes of {@link Job#compile}, or nothing if the chunk must be compiled here after all.
   */
  Optional<CompletableFuture<Optional<byte[]>>> offer(Key key, Job job);

  @Override
  void close();
}
