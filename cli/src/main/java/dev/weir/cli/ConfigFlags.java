package dev.weir.cli;

import dev.weir.config.reader.Configuration;
import dev.weir.config.reader.Overrides;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where the configuration comes from. */
final class ConfigFlags {
  @Option(
      names = "--env",
      paramLabel = "NAME",
      description = "The section of the browserslist configuration to use.")
  @Nullable String env;

  @Option(names = "--stats", paramLabel = "FILE", description = "Your own usage statistics.")
  @Nullable Path stats;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Read this file, and not the nearest weir.json.")
  @Nullable Path config;

  @Option(
      names = "--options",
      paramLabel = "JSON",
      description = "Any options of weir.json, as one object.")
  @Nullable String options;

  /** What these flags set, for a command to add its own to. */
  Overrides overrides() {
    Overrides overrides = new Overrides(Path.of(""));
    if (options != null) {
      overrides.setAll(options, "--options");
    }
    return overrides.set("browserslistEnv", env, "--env").set("stats", stats, "--stats");
  }

  Configuration load(Overrides overrides) {
    return Configuration.load(config, overrides);
  }
}
