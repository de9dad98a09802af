package dev.weir.config.options;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The settings that all apps of a run share. None of them changes a byte of the output.
 *
 * @param out unset means in place
 * @param cacheDir unset means the user's cache folder
 * @param cacheSize in bytes; unset means the cache's default
 * @param cluster the addresses of workers
 */
public record RunOptions(
    @Nullable Path out,
    boolean cache,
    @Nullable Path cacheDir,
    @Nullable Long cacheSize,
    int threads,
    boolean keepGoing,
    @Nullable Path report,
    @Nullable RemoteCache remoteCache,
    List<String> cluster) {

  /** An HTTP server that keeps results. */
  public record RemoteCache(URI url, boolean readOnly) {}
}
