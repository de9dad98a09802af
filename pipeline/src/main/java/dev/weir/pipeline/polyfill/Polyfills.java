package dev.weir.pipeline.polyfill;

import dev.weir.pipeline.lookup.Blob;
import java.util.List;

/**
 * A polyfill chunk, and why it holds what it does.
 *
 * @param script in UTF-8, and empty if nothing is needed
 * @param parts in the order of the code
 */
public record Polyfills(Blob script, List<Part> parts, List<Notice> notices) {
  public byte[] code() {
    return script.bytes();
  }

  /**
   * A core-js module, a package, the helpers or the loader.
   *
   * @param bytes with those of the shared files that it is the first to need
   * @param browsers the targets that need it, where that decided
   */
  public record Part(String name, int bytes, List<String> browsers, List<Cause> causes) {}

  /**
   * Why a part is there.
   *
   * @param reason the name of a use, of a helper or of an option
   * @param chunks those that have the use or call the helper
   * @param offsets of the first use in each of them, or -1 where it has no place
   */
  public record Cause(String reason, List<String> chunks, List<Integer> offsets) {}

  /** A use that will fail in some targets, at an offset in a chunk's source. */
  public record Notice(String chunk, int offset, String message) {}
}
