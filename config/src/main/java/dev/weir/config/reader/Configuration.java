package dev.weir.config.reader;

import dev.weir.config.json.Json;
import dev.weir.config.options.Options;
import dev.weir.config.options.RunOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * {@code weir.json} with the flags on top. An app's own settings win over the file's top level, and
 * flags win over both.
 */
public final class Configuration {
  private static final String FILE_NAME = "weir.json";

  private final @Nullable Path file;
  private final RunOptions run;
  private final Options options;
  private final List<AppGroup> groups = new ArrayList<>();

  /** A built folder, and its settings. */
  public record App(Path folder, Options options) {}

  private record AppGroup(FolderGlob glob, Options options, Json source) {}

  private Configuration(@Nullable Path file, Map<String, Json> fromFile, Overrides overrides) {
    this.file = file;
    Map<String, Json> merged = overrides.applyTo(fromFile);
    OptionNames.checkTopLevel(merged);
    run = RunOptionsReader.read(merged);
    options = OptionsReader.read(merged, overrides.workingFolder());
    Json apps = merged.get("apps");
    if (apps != null) {
      for (Json app : apps.oneOrMany()) {
        groups.add(readGroup(app, fromFile, overrides));
      }
    }
  }

  /**
   * Loads a configuration.
   *
   * @param file unset means the nearest {@code weir.json} from the working folder upward, if any
   * @throws ConfigException if anything in it is wrong
   */
  public static Configuration load(@Nullable Path file, Overrides overrides) {
    Path folder = overrides.workingFolder();
    Path found = file == null ? nearest(folder) : folder.resolve(file).normalize();
    return found == null
        ? of(overrides)
        : new Configuration(found, Json.read(found).members("the configuration"), overrides);
  }

  /** Options from the keys and values of {@code weir.json}, as strings, lists and maps. */
  public static Options optionsOf(Map<String, ?> values) {
    Overrides overrides = new Overrides(Path.of(""));
    values.forEach((key, value) -> overrides.set(key, value, key));
    return Configuration.of(overrides).options();
  }

  /** A configuration that reads no file. */
  public static Configuration of(Overrides overrides) {
    return new Configuration(null, Map.of(), overrides);
  }

  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  public RunOptions run() {
    return run;
  }

  /** The settings of an app that has none of its own. */
  public Options options() {
    return options;
  }

  /** The settings of a folder: those of the last entry of {@code apps} that matches it. */
  public Options optionsFor(Path folder) {
    Path absolute = folder.toAbsolutePath().normalize();
    for (AppGroup group : groups.reversed()) {
      if (group.glob().matches(absolute)) {
        return group.options();
      }
    }
    return options;
  }

  /**
   * The apps to build, with absolute folders: the given ones or, if there are none, all that {@code
   * apps} matches, sorted. Empty if there is neither.
   */
  public List<App> apps(List<Path> given) {
    return (given.isEmpty() ? matchedFolders() : given)
        .stream()
            .map(folder -> folder.toAbsolutePath().normalize())
            .distinct()
            .map(folder -> new App(folder, optionsFor(folder)))
            .toList();
  }

  private List<Path> matchedFolders() {
    TreeSet<Path> folders = new TreeSet<>();
    Path out = run.out();
    for (AppGroup group : groups) {
      List<Path> matched = group.glob().expand();
      if (matched.isEmpty()) {
        throw group
            .source()
            .error("no folder matches " + group.source().show() + ". Has the bundler run?");
      }
      matched.stream().filter(path -> out == null || !path.startsWith(out)).forEach(folders::add);
    }
    return List.copyOf(folders);
  }

  private AppGroup readGroup(Json app, Map<String, Json> fromFile, Overrides overrides) {
    if (!app.isObject()) {
      return new AppGroup(FolderGlob.of(app), options, app);
    }
    Map<String, Json> own = new LinkedHashMap<>(app.members("an app"));
    OptionNames.checkApp(own);
    Json path = own.remove("path");
    if (path == null) {
      throw app.error(
          "an app needs a \"path\": its built folder, or a glob such as \"apps/*/dist\"");
    }
    Map<String, Json> merged = new LinkedHashMap<>(fromFile);
    merged.putAll(own);
    Options settings = OptionsReader.read(overrides.applyTo(merged), overrides.workingFolder());
    return new AppGroup(FolderGlob.of(path), settings, path);
  }

  private static @Nullable Path nearest(Path start) {
    for (Path folder = start; folder != null; folder = folder.getParent()) {
      if (Files.isRegularFile(folder.resolve(FILE_NAME))) {
        return folder.resolve(FILE_NAME);
      }
    }
    return null;
  }
}
