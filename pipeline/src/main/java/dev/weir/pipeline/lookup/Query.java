package dev.weir.pipeline.lookup;

import dev.weir.compiler.chunk.ChunkSettings;

/**
 * A chunk to look up.
 *
 * @param text in UTF-8
 * @param names those of the app's files, which are masked in the text
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Query(byte[] text, FileNames names, ChunkSettings settings) {
  /** What looks like a file name may be code, and errors are to be told in true names. */
  public Query unmasked() {
    return new Query(text, FileNames.NONE, settings);
  }

  public Query withMappings() {
    return new Query(text, names, settings.withMappings());
  }
}
