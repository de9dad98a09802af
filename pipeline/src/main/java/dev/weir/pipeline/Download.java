package dev.weir.pipeline;

import java.util.List;

/**
 * The polyfills that one target fetches for an app's pages, by the support data.
 *
 * @param legacy whether it then runs the legacy build
 */
public record Download(String target, boolean legacy, List<File> files) {

  /** A file of polyfills, and what is in it. */
  public record File(String path, long bytes, List<Part> parts) {}

  public long bytes() {
    return files.stream().mapToLong(File::bytes).sum();
  }
}
