package dev.weir.pipeline.discover;

import dev.weir.config.ConfigException;
import dev.weir.config.reader.Configuration;
import dev.weir.config.targets.AppTargets;
import dev.weir.config.targets.TargetResolver;
import dev.weir.pipeline.disk.Publication;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One input of a run, and where it goes.
 *
 * @param input a folder, or a file to transpile
 * @param out the real path of its output folder
 */
public record App(Path input, Path out, Publication.Kind kind, AppSettings settings) {

  /** Whether the input is a single file, and not a folder. */
  boolean isOneFile() {
    return !folder().equals(input);
  }

  /**
   * Settles all that could be wrong with the call, before anything is written.
   *
   * @param mustExist false if a missing folder may yet appear
   */
  public static List<App> of(
      Configuration configuration,
      List<Path> given,
      boolean standAlone,
      Map<String, String> environment,
      boolean mustExist) {
    List<Configuration.App> named = configuration.apps(given);
    if (named.isEmpty()) {
      throw new ConfigException(
          "name a built folder, as in `weir build dist`, or list \"apps\" in weir.json");
    }
    List<Path> inputs = named.stream().map(Configuration.App::folder).toList();
    for (Path input : inputs) {
      if (Files.exists(input) ? !standAlone && !Files.isDirectory(input) : mustExist) {
        throw new ConfigException(
            input.toString(),
            Files.exists(input)
                ? "is a file. Name the folder that the bundler wrote, or use `weir transpile`."
                : "there is no such "
                    + (standAlone ? "file or folder" : "folder. Has the bundler run?"));
      }
    }
    List<Path> sharing =
        standAlone || given.isEmpty() ? List.of() : configuration.sharingOutWith(inputs);
    List<Path> placed = sharing.isEmpty() ? inputs : sharing;
    List<Path> outs =
        OutputFolders.of(
            placed, configuration.run().out(), given.size() != 1 || !sharing.isEmpty());
    TargetResolver resolver = new TargetResolver(environment);
    IdentityHashMap<AppTargets, AppSettings> shared = new IdentityHashMap<>();
    List<App> apps = new ArrayList<>();
    for (Configuration.App app : named) {
      Path folder = folderOf(app.folder());
      Path out = outs.get(placed.indexOf(app.folder()));
      AppTargets targets = resolver.resolve(app.options(), folder);
      AppSettings settings = shared.get(targets);
      if (settings == null || !settings.options().equals(app.options())) {
        settings = new AppSettings(app.options(), targets, standAlone);
        shared.put(targets, settings);
      }
      apps.add(new App(app.folder(), out, kind(configuration, standAlone, folder, out), settings));
    }
    return apps;
  }

  /** The input, or the folder that it lies in. */
  public Path folder() {
    return folderOf(input);
  }

  private static Path folderOf(Path input) {
    return Files.isRegularFile(input) ? Objects.requireNonNull(input.getParent()) : input;
  }

  private static Publication.Kind kind(
      Configuration configuration, boolean standAlone, Path folder, Path out) {
    boolean inPlace = OutputFolders.real(folder).equals(out);
    if (!standAlone) {
      return inPlace ? Publication.Kind.IN_PLACE : Publication.Kind.COPY;
    }
    if (inPlace || configuration.run().out() == null) {
      throw new ConfigException(
          "--out", "name a folder other than the input's, whose files would be overwritten");
    }
    return Publication.Kind.FILES;
  }
}
