package dev.weir.cli;

import dev.weir.config.ConfigException;
import dev.weir.config.reader.Configuration;
import dev.weir.config.reader.Overrides;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The flags of every command that builds. Most set the option of the same name in weir.json. */
final class RunFlags {
  final Flag<Path> out;
  final Flag<Path> report;
  final Flag<Boolean> json;
  final Flag<Boolean> quiet;
  final Flag<Boolean> verbose;

  private final Flag<String> targets;
  private final ConfigFlags sources;
  private final Flag<Path> cacheDir;
  private final Flag<Boolean> noCache;
  private final Flag<String> remoteCache;
  private final Flag<Boolean> readOnly;
  private final Flag<List<String>> cluster;
  private final Flag<Integer> threads;
  private final Flag<Boolean> keepGoing;
  private final TransformFlags transform;

  /**
   * The Vite plugin builds a copy of the bundle, with the settings of the folder that it is for.
   */
  private final Flag<Path> standsFor;

  RunFlags(CommandSpec to) {
    out = Flag.of(to, "-o --out", Path.class, "DIR", "Write to this folder.");
    targets =
        Flag.of(
            to,
            "--targets",
            String.class,
            "QUERY",
            "The browsers to serve, as a browserslist query.");
    sources = new ConfigFlags(to);
    cacheDir = Flag.of(to, "--cache-dir", Path.class, "DIR", "Keep the cache in this folder.");
    noCache = Flag.toggle(to, "--no-cache", "Neither read nor write the local cache.");
    remoteCache = Flag.of(to, "--remote-cache", String.class, "URL", "A cache shared over HTTP.");
    readOnly = Flag.toggle(to, "--remote-cache-read-only", "Write nothing to the remote cache.");
    cluster = Flag.list(to, "--cluster", "ADDRESS", "Workers that share the compiling.");
    threads = Flag.of(to, "--threads", Integer.class, "N", "Default: one for each core.");
    keepGoing = Flag.toggle(to, "--keep-going", "Write what can be built, and report the rest.");
    report = Flag.of(to, "--report", Path.class, "FILE", "Write a report in HTML.");
    json = Flag.toggle(to, "--json", "Print each build's result as one line of JSON.");
    quiet = Flag.toggle(to, "-q --quiet", "Print errors only.");
    verbose = Flag.toggle(to, "-v --verbose", "Print every chunk, app and warning.");
    standsFor = new Flag<>(to, OptionSpec.builder("--stands-for").type(Path.class).hidden(true));
    transform = new TransformFlags(to);
  }

  /** The configuration, with these flags on top. */
  Configuration load() {
    Overrides overrides = sources.overrides();
    boolean hasCacheDir = cacheDir.value() != null;
    if (noCache.isOn() && hasCacheDir) {
      throw new ConfigException(noCache.name(), "cannot go with --cache-dir");
    }
    overrides
        .set("out", out.value(), out.name())
        .set("targets", targets.value(), targets.name())
        .set("cacheDir", cacheDir.value(), cacheDir.name())
        .set("cache", (noCache.isOn() || hasCacheDir) ? hasCacheDir : null, noCache.name())
        .set("remoteCache.url", remoteCache.value(), remoteCache.name())
        .set("remoteCache.readOnly", readOnly.isOn() ? true : null, readOnly.name())
        .set("cluster", cluster.value(), cluster.name())
        .set("threads", threads.value(), threads.name())
        .set("keepGoing", keepGoing.isOn() ? true : null, keepGoing.name())
        .set("report", report.value(), report.name());
    transform.addTo(overrides);
    Configuration configuration = sources.load(overrides);
    Path folder = standsFor.value();
    return folder == null ? configuration : configuration.standingFor(folder);
  }
}
