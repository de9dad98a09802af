package dev.weir.pipeline.lookup;

import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.storage.Key;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A chunk as the cache and the compiler see it, with its file names masked. */
public final class Lookup {
  private final Key key;
  private final Mask mask;
  private final ChunkSettings settings;
  private final @Nullable CompiledChunk hit;

  Lookup(Key key, Mask mask, ChunkSettings settings, Optional<byte[]> stored) {
    this.key = key;
    this.mask = mask;
    this.settings = settings;
    hit = stored.flatMap(bytes -> ResultCodec.decode(bytes, mask, true)).orElse(null);
  }

  public Key key() {
    return key;
  }

  /** In UTF-8. It may be a new copy. */
  public byte[] source() {
    return mask.text();
  }

  public ChunkSettings settings() {
    return settings;
  }

  /** Whether bytes from elsewhere are a result that this weir can read. */
  public boolean isSound(byte[] bytes) {
    return decode(bytes, true).isPresent();
  }

  @Nullable CompiledChunk hit() {
    return hit;
  }

  Optional<CompiledChunk> decode(byte[] bytes, boolean cached) {
    return ResultCodec.decode(bytes, mask, cached);
  }
}
