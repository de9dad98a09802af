package dev.weir.config.options;

import dev.weir.config.ConfigException;
import dev.weir.config.json.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Where the options were given, so that later stages can say which line is at fault. */
public final class Origins {
  private final Map<String, Json> values;
  private final Path workingFolder;
  private final Set<String> overridden;

  public Origins(Map<String, Json> values, Set<String> overridden, Path workingFolder) {
    this.values = values;
    this.overridden = overridden;
    this.workingFolder = workingFolder;
  }

  /** Whether the option is set, and to more than an empty list or object. */
  public boolean has(String option) {
    Json value = values.get(option);
    return value != null
        && !value.isNull()
        && !List.of().equals(value.value())
        && !Map.of().equals(value.value());
  }

  /** Whether a flag or a program sets it, so that it is meant for this command and no other. */
  public boolean isOverridden(String option) {
    return has(option) && overridden.contains(option);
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
