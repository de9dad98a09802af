package dev.weir.pipeline.lookup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weir.compiler.chunk.ChunkResult;
import dev.weir.pipeline.lookup.Compact.Slice;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;

/** A chunk's result with its file names restored. Its code stays a patch of the chunk's text. */
public final class CompiledChunk {
  private final ChunkResult facts;
  private final Slice digest;

  /** Made for the masked text, but read with the plain one as its base. */
  private final Patch code;

  private final List<Edit> restoring;
  private final Mask mask;
  private final Slice mappings;
  private final boolean cached;

  CompiledChunk(
      ChunkResult facts,
      Slice digest,
      Patch code,
      List<Edit> restoring,
      Mask mask,
      Slice mappings,
      boolean cached) {
    this.facts = facts;
    this.digest = digest;
    this.code = code;
    this.restoring = restoring;
    this.mask = mask;
    this.mappings = mappings;
    this.cached = cached;
  }

  /** The result, without its code and mappings. */
  public ChunkResult facts() {
    return facts;
  }

  /** A new copy of the code, in UTF-8. */
  public byte[] code() {
    return edited(List.of()).apply();
  }

  /** The code after some edits, as {@link Patch#edited} takes them. None may cut a file's name. */
  public Patch edited(List<Edit> edits) {
    List<Edit> all = new ArrayList<>();
    int next = 0;
    for (Edit name : restoring) {
      for (; next < edits.size() && edits.get(next).end() <= name.start(); next++) {
        all.add(edits.get(next));
      }
      if (next == edits.size() || edits.get(next).start() > name.start()) {
        all.add(name);
      }
    }
    all.addAll(edits.subList(next, edits.size()));
    return code.edited(all, mask.hiding());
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
    for (String stem : mask.stems()) {
      hash.update(stem.getBytes(ISO_8859_1));
      hash.update((byte) 0);
    }
  }
}
