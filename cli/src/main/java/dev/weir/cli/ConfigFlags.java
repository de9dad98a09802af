package dev.weir.cli;

import dev.weir.config.reader.Configuration;
import dev.weir.config.reader.Overrides;
import java.nio.file.Path;
import picocli.CommandLine.Model.CommandSpec;

/** The flags that say where the configuration comes from. */
final class ConfigFlags {
  private final Flag<String> env;
  final Flag<Path> stats;
  private final Flag<Path> config;
  private final Flag<String> options;

  ConfigFlags(CommandSpec to) {
    env =
        Flag.of(
            to,
            "--env",
            String.class,
            "NAME",
            "The section of the browserslist configuration to use.");
    stats = Flag.of(to, "--stats", Path.class, "FILE", "Your own usage statistics.");
    config =
        Flag.of(
            to, "--config", Path.class, "FILE", "Read this file, and not the nearest weir.json.");
    options =
        Flag.of(to, "--options", String.class, "JSON", "Any options of weir.json, as one object.");
  }

  /** What these flags set, for a command to add its own to. */
  Overrides overrides() {
    Overrides overrides = new Overrides(Path.of(""));
    String json = options.value();
    if (json != null) {
      overrides.setAll(json, options.name());
    }
    return overrides
        .set("browserslistEnv", env.value(), env.name())
        .set("stats", stats.value(), stats.name());
  }

  Configuration load(Overrides overrides) {
    return Configuration.load(config.value(), overrides);
  }
}
