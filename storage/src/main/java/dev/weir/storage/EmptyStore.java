package dev.weir.storage;

import java.util.Optional;

/** The store of a build without a cache. */
final class EmptyStore implements Store {
  @Override
  public Optional<byte[]> get(Key key) {
    return Optional.empty();
  }

  @Override
  public void put(Key key, byte[] value) {}

  @Override
  public void close() {}

  @Override
  public boolean keeps() {
    return false;
  }
}
