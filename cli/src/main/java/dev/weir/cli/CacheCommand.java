package dev.weir.cli;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.weir.config.options.RunOptions;
import dev.weir.config.reader.Configuration;
import dev.weir.config.reader.Overrides;
import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import dev.weir.storage.LocalCache;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** {@code weir cache}. */
@Command(
    description = "Show or empty the cache on this machine.",
    synopsisSubcommandLabel = "stats|clear",
    footerHeading = "%nExample:%n",
    footer = "  weir cache stats --cache-dir .cache/weir")
final class CacheCommand {
  @Spec CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--cache-dir",
      paramLabel = "DIR",
      scope = ScopeType.INHERIT,
      description = "The cache's folder, if not the one that builds here use.")
  @Nullable Path cacheDir;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      scope = ScopeType.INHERIT,
      description = "Read this file, and not the nearest weir.json.")
  @Nullable Path config;

  @Command(description = "Show where the cache is, and how full.")
  void stats(@Option(names = "--json", description = "Print one line of JSON.") boolean json) {
    RunOptions run = run();
    Path folder = folder(run);
    long limit = requireNonNullElse(run.cacheSize(), LocalCache.DEFAULT_SIZE);
    Messages messages = new Messages(spec.commandLine().getErr());
    LocalCache.Contents contents =
        LocalCache.contents(folder, warning -> messages.warning(Problem.of(null, warning)));
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(
          "{\"folder\":\""
              + new String(JsonStringEncoder.getInstance().quoteAsString(folder.toString()))
              + ("\",\"entries\":" + contents.entries())
              + (",\"bytes\":" + contents.bytes())
              + (",\"limit\":" + limit + "}"));
    } else {
      out.println("folder   " + folder);
      out.println("entries  " + contents.entries());
      out.println("size     " + megabytes(contents.bytes()) + " of " + megabytes(limit));
    }
  }

  @Command(description = "Delete the cache's files, and nothing else in its folder.")
  void clear() {
    Path folder = folder(run());
    try {
      LocalCache.clear(folder);
    } catch (IOException e) {
      throw new BuildException(Problem.of(folder, "cannot be cleared: " + e.getMessage()));
    }
    spec.commandLine().getErr().println("Cleared the cache in " + folder);
  }

  /** In the unit of {@code cacheSize}, which counts in powers of two. */
  private static String megabytes(long bytes) {
    return Messages.tenths(bytes / (double) (1 << 20)) + " MB";
  }

  private RunOptions run() {
    Overrides overrides = new Overrides(Path.of("")).set("cacheDir", cacheDir, "--cache-dir");
    return Configuration.load(config, overrides).run();
  }

  private static Path folder(RunOptions run) {
    return requireNonNullElseGet(run.cacheDir(), LocalCache::defaultFolder);
  }
}
