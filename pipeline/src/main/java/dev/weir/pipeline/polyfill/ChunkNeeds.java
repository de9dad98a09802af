package dev.weir.pipeline.polyfill;

import dev.weir.compiler.chunk.ChunkResult;
import dev.weir.compiler.chunk.Use;
import java.util.List;

/**
 * The part of a chunk's result that polyfills depend on.
 *
 * @param path names the chunk in causes and notices
 * @param helpers those that the polyfill chunk must hold; none if the chunk carries its own
 */
public record ChunkNeeds(
    String path, List<Use> uses, List<String> helpers, List<String> helperUses) {

  public static ChunkNeeds of(String path, ChunkResult result) {
    return new ChunkNeeds(
        path, result.needs().uses(), result.needs().helpers(), result.needs().helperUses());
  }
}
