package dev.weir.compiler;

import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.PublicPathRewrite;

/** Settings for tests of a run-time public path. */
public final class PublicPaths {
  private PublicPaths() {}

  /** Puts {@code self.base} in the place of {@code /__base__/}. */
  public static ChunkSettings withBase(ChunkSettings settings) {
    return settings.with(
        new ChunkSettings.Rewrites(new PublicPathRewrite("/__base__/", "self.base"), null, false));
  }
}
