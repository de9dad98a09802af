package dev.weir.pipeline.lookup;

import dev.weir.storage.Key;
import dev.weir.storage.Store;
import java.util.Map;
import java.util.Optional;

/** A store whose entries a test can see and damage. As the real one, it replaces none. */
public record MapStore(Map<Key, byte[]> entries) implements Store {
  @Override
  public Optional<byte[]> get(Key key) {
    return Optional.ofNullable(entries.get(key));
  }

  @Override
  public void put(Key key, byte[] value) {
    entries.putIfAbsent(key, value);
  }

  @Override
  public void close() {}
}
