package dev.weir.pipeline.lookup;

import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.storage.Key;
import java.util.function.Supplier;

/**
 * A chunk to look up.
 *
 * @param text in UTF-8
 * @param hash that of the text, which its file may have already
 * @param names those of the app's files, which are masked in the text
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Query(byte[] text, Supplier<Key> hash, FileNames names, ChunkSettings settings) {
  public Query(byte[] text, FileNames names, ChunkSettings settings) {
    this(text, () -> Key.hashing(text), names, settings);
  }

  /** What looks like a file name may be code, and errors are to be told in true names. */
  public Query unmasked() {
    return new Query(text, hash, FileNames.NONE, settings);
  }

  public Query withMappings() {
    return new Query(text, hash, names, settings.withMappings());
  }
}
