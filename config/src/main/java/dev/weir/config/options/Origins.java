package dev.weir.config.options;

import dev.weir.config.ConfigException;
import dev.weir.config.json.Json;
import java.nio.file.Path;
import java.util.Map;

/** Where the options were given, so that later stages can say which line is at fault. */
public final class Origins {
  private final Map<String, Json> values;
  private final Path workingFolder;

  public Origins(Map<String, Json> values, Path workingFolder) {
    this.values = values;
    this.workingFolder = workingFolder;
  }

  /** The folder that the option's relative paths and package names are resolved from. */
  public Path folder(String option) {
    Json value = values.get(option);
    return value == null ? workingFolder : value.place().folder();
  }

  /**
   * An error at the place of a top-level option.
   *
   * @param culprit a string inside its value, at which the error then points; or empty
   */
  public ConfigException error(String option, String culprit, String message) {
    Json value = values.get(option);
    return value == null
        ? new ConfigException(option, message)
        : value.find(culprit).error(message);
  }
}
