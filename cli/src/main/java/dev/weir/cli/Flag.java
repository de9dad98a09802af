package dev.weir.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * One flag of a command. Those of a build are declared by calls, because the JVM writes a class for
 * each kind of annotation that picocli reads, and every build would wait for that.
 */
final class Flag<T> {
  private final OptionSpec option;

  /** Adds it to the command. */
  Flag(CommandSpec command, OptionSpec.Builder option) {
    this.option = option.build();
    command.addOption(this.option);
  }

  /** Takes its names, with spaces between. */
  static Flag<Boolean> toggle(CommandSpec command, String names, String description) {
    return new Flag<>(command, named(names, description).type(Boolean.class));
  }

  static <T> Flag<T> of(
      CommandSpec command, String names, Class<T> type, String label, String description) {
    return new Flag<>(command, named(names, description).type(type).paramLabel(label));
  }

  /** It may be repeated, or have commas. */
  static Flag<List<String>> list(
      CommandSpec command, String names, String label, String description) {
    return new Flag<>(
        command,
        named(names, description)
            .type(List.class)
            .auxiliaryTypes(String.class)
            .splitRegex(",")
            .paramLabel(label));
  }

  static OptionSpec.Builder named(String names, String description) {
    return OptionSpec.builder(names.split(" ", -1)).description(description);
  }

  String name() {
    return option.longestName();
  }

  /** Null if it was not given. */
  @Nullable T value() {
    return option.getValue();
  }

  boolean isOn() {
    return Boolean.TRUE.equals(value());
  }
}
