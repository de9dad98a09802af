package dev.weir.cli;

import dev.weir.config.ConfigException;
import dev.weir.config.reader.Configuration;
import dev.weir.config.reader.Overrides;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that builds. Most set the option of the same name in weir.json. */
final class RunFlags {
  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      description = "Write to this folder.")
  @Nullable Path out;

  @Option(
      names = "--targets",
      paramLabel = "QUERY",
      description = "The browsers to serve, as a browserslist query.")
  @Nullable String targets;

  @Mixin ConfigFlags sources = new ConfigFlags();

  @Option(names = "--cache-dir", paramLabel = "DIR", description = "Keep the cache in this folder.")
  @Nullable Path cacheDir;

  @Option(names = "--no-cache", description = "Neither read nor write the local cache.")
  boolean noCache;

  @Option(names = "--remote-cache", paramLabel = "URL", description = "A cache shared over HTTP.")
  @Nullable String remoteCache;

  @Option(names = "--remote-cache-read-only", description = "Write nothing to the remote cache.")
  boolean remoteCacheReadOnly;

  @Option(
      names = "--cluster",
      paramLabel = "ADDRESS",
      split = ",",
      description = "Workers that share the compiling.")
  @Nullable List<String> cluster;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  @Nullable Integer threads;

  @Option(names = "--keep-going", description = "Write what can be built, and report the rest.")
  boolean keepGoing;

  @Option(names = "--report", paramLabel = "FILE", description = "Write a report in HTML.")
  @Nullable Path report;

  @Option(names = "--json", description = "Print each build's result as one line of JSON.")
  boolean json;

  @Option(
      names = {"-q", "--quiet"},
      description = "Print errors only.")
  boolean quiet;

  @Option(
      names = {"-v", "--verbose"},
      description = "Print every chunk, app and warning.")
  boolean verbose;

  /**
   * The Vite plugin builds a copy of the bundle, with the settings of the folder that it is for.
   */
  @Option(names = "--stands-for", hidden = true)
  @Nullable Path standsFor;

  /** The configuration, with these flags and the given ones on top. */
  Configuration load(TransformFlags transform) {
    Overrides overrides = sources.overrides();
    if (noCache && cacheDir != null) {
      throw new ConfigException("--no-cache", "cannot go with --cache-dir");
    }
    overrides
        .set("out", out, "--out")
        .set("targets", targets, "--targets")
        .set("cacheDir", cacheDir, "--cache-dir")
        .set("cache", (noCache || cacheDir != null) ? !noCache : null, "--no-cache")
        .set("remoteCache.url", remoteCache, "--remote-cache")
        .set("remoteCache.readOnly", remoteCacheReadOnly ? true : null, "--remote-cache-read-only")
        .set("cluster", cluster, "--cluster")
        .set("threads", threads, "--threads")
        .set("keepGoing", keepGoing ? true : null, "--keep-going")
        .set("report", report, "--report");
    transform.addTo(overrides);
    Configuration configuration = sources.load(overrides);
    return standsFor == null ? configuration : configuration.standingFor(standsFor);
  }
}
