package dev.weir.pipeline.lookup;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.weir.storage.Key;
import dev.weir.storage.Store;
import java.nio.BufferUnderflowException;
import java.security.MessageDigest;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** {@link Packed} values in a store, where each {@link Blob} is an entry of its own. */
public final class Entries {
  /** Those of two or three apps. */
  private static final int BLOBS_HELD = 24;

  private final Store store;
  private final SequencedMap<Key, Blob> lastFound = new LinkedHashMap<>(32, 0.75f, true);

  public Entries(Store store) {
    this.store = store;
  }

  /** Empty if the store lacks the value or one of its blobs, or if it is damaged. */
  public <T> Optional<T> find(Key key, Function<Packed.Reader, T> decoder) {
    try {
      return store.get(key).map(bytes -> decoder.apply(new Packed.Reader(bytes, this::blob)));
    } catch (BufferUnderflowException | IndexOutOfBoundsException damaged) {
      return Optional.empty();
    }
  }

  public void put(Key key, Packed.Writer value) {
    for (Blob blob : value.blobs()) {
      if (blob.keptIn != store) {
        store.put(keyOf(blob.hash()), blob.bytes());
        blob.keptIn = store;
      }
    }
    store.put(key, value.toBytes());
  }

  private synchronized @Nullable Blob blob(Key hash) {
    Blob blob =
        lastFound.computeIfAbsent(
            hash, _ -> store.get(keyOf(hash)).map(it -> new Blob(it, hash, store)).orElse(null));
    if (lastFound.size() > BLOBS_HELD) {
      lastFound.pollFirstEntry();
    }
    return blob;
  }

  /** Were it the hash alone, a file could pose as the text that another key is the hash of. */
  private static Key keyOf(Key hash) {
    MessageDigest digest = Key.newDigest();
    digest.update("blob ".getBytes(US_ASCII));
    return Key.of(digest.digest(hash.bytes()));
  }
}
