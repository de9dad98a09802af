package dev.weir.config.options;

import dev.weir.config.ConfigException;
import dev.weir.config.json.Json;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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

  /** The values of these options, in a form that unequal ones never share. */
  public String describe(Collection<String> options) {
    StringBuilder text = new StringBuilder();
    options.stream()
        .filter(values::containsKey)
        .forEach(
            key -> describe(Objects.requireNonNull(values.get(key)).value(), text.append(key)));
    return text.toString();
  }

  private static void describe(@Nullable Object value, StringBuilder text) {
    text.append('(');
    switch (value) {
      case Json json -> describe(json.value(), text);
      case Map<?, ?> members ->
          members.forEach(
              (key, member) -> {
                describe(key, text);
                describe(member, text.append(':'));
              });
      case List<?> items -> items.forEach(item -> describe(item, text));
      case String string -> text.append(string.length()).append('"').append(string);
      case null, default -> text.append(value);
    }
    text.append(')');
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
