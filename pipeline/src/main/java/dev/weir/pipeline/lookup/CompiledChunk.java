package dev.weir.pipeline.lookup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weir.compiler.chunk.ChunkResult;
import dev.weir.pipeline.lookup.Compact.Slice;
import java.security.MessageDigest;
import java.util.List;

/**
 * A chunk's result with its file names restored. Its code stays in bytes, as it will be written.
 */
public final class CompiledChunk {
  private final ChunkResult facts;
  private final Slice digest;
  private final Patch code;
  private final int[] standIns;
  private final List<String> stems;
  private final Slice mappings;
  private final boolean cached;

  CompiledChunk(
      ChunkResult facts,
      Slice digest,
      Patch code,
      int[] standIns,
      List<String> stems,
      Slice mappings,
      boolean cached) {
    this.facts = facts;
    this.digest = digest;
    this.code = code;
    this.standIns = standIns;
    this.stems = stems;
    this.mappings = mappings;
    this.cached = cached;
  }

  /** The result, without its code and mappings. */
  public ChunkResult facts() {
    return facts;
  }

  /** A new copy of the code, in UTF-8. */
  public byte[] code() {
    byte[] copy = code.apply();
    Mask.restore(copy, standIns, stems);
    return copy;
  }

  /** Where the code is copied from the chunk's text, as {@link Patch#along} takes them. */
  public int[] anchors() {
    return code.anchors();
  }

  /** Whether offsets in the code count bytes too. */
  public boolean ascii() {
    return facts.ascii();
  }

  /** See {@link ChunkResult#mappings}. */
  public int[] mappings() {
    return ResultCodec.decodeMappings(mappings);
  }

  /** Whether this look-up needed no compiling. */
  public boolean cached() {
    return cached;
  }

  /** Adds what determines the code and mappings to a hash, without reading them. */
  public void identify(MessageDigest hash) {
    hash.update(digest.bytes(), digest.start(), digest.length());
    for (String stem : stems) {
      hash.update(stem.getBytes(ISO_8859_1));
      hash.update((byte) 0);
    }
  }
}
