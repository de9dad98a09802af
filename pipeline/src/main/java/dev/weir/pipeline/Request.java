package dev.weir.pipeline;

import dev.weir.config.reader.Configuration;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * What to build, and how.
 *
 * @param inputs built folders, or none for the configuration's {@code apps}; or what to transpile
 * @param standAlone whether to transpile files one by one, and not to build apps
 * @param writes false for a run that only links
 */
public record Request(
    Configuration configuration,
    List<Path> inputs,
    boolean standAlone,
    boolean writes,
    Map<String, String> environment,
    Observer observer,
    Backend.Opener backend) {

  public static Request build(Configuration configuration, List<Path> folders) {
    return new Request(
        configuration.forRunOf(folders),
        folders,
        false,
        true,
        System.getenv(),
        Observer.NONE,
        Backend::open);
  }

  public static Request transpile(Configuration configuration, Path fileOrFolder) {
    return new Request(
        configuration.forRunOf(List.of(fileOrFolder)),
        List.of(fileOrFolder),
        true,
        true,
        System.getenv(),
        Observer.NONE,
        Backend::open);
  }

  public Request dryRun() {
    return new Request(configuration, inputs, standAlone, false, environment, observer, backend);
  }

  public Request observedBy(Observer other) {
    return new Request(configuration, inputs, standAlone, writes, environment, other, backend);
  }

  public Request backedBy(Backend.Opener other) {
    return new Request(configuration, inputs, standAlone, writes, environment, observer, other);
  }
}
