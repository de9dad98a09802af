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
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * {@code weir.json} with the flags on top. An app's own settings win over the file's top level, and
 * flags win over both. An app with a file of its own is built by that, wherever weir is called.
 */
public final class Configuration {
  private static final String FILE_NAME = "weir.json";

  private final @Nullable Path file;
  private RunOptions run;
  private final Options options;
  private final List<AppGroup> groups = new ArrayList<>();
  private final Map<String, Json> fromFile;
  private final Overrides overrides;
  private final boolean searches;
  private final Map<Path, Configuration> ofApps = new ConcurrentHashMap<>();
  private @Nullable Path standsFor;

  /** A built folder, and its settings. */
  public record App(Path folder, Options options) {}

  private record AppGroup(FolderGlob glob, Options options, Json source) {}

  private Configuration(
      @Nullable Path file, Map<String, Json> fromFile, Overrides overrides, boolean searches) {
    this.file = file;
    this.fromFile = fromFile;
    this.overrides = overrides;
    this.searches = searches;
    Map<String, Json> merged = overrides.applyTo(fromFile);
    OptionNames.checkTopLevel(merged);
    run = RunOptionsReader.read(merged);
    options = OptionsReader.read(fromFile, overrides);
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
    return new Configuration(
        found,
        found == null ? Map.of() : Json.read(found).members("the configuration"),
        overrides,
        file == null);
  }

  /** Options from the keys and values of {@code weir.json}, as strings, lists and maps. */
  public static Options optionsOf(Map<String, ?> values) {
    Overrides overrides = new Overrides(Path.of(""));
    values.forEach((key, value) -> overrides.set(key, value, key));
    return Configuration.of(overrides).options();
  }

  /** All that was given for an app and may bear on its output, for a cache key. */
  public static String describe(Options options) {
    return options.origins().describe(OptionNames.OF_APP);
  }

  /** A configuration that reads no file. */
  public static Configuration of(Overrides overrides) {
    return new Configuration(null, Map.of(), overrides, false);
  }

  /** For a run of the given folders. A single app's own file also has a say in how the run goes. */
  public Configuration forRunOf(List<Path> folders) {
    Configuration own = folders.size() == 1 ? ownerOf(folders.getFirst()) : this;
    if (own.equals(this)) {
      return this;
    }
    Map<String, Json> both = new LinkedHashMap<>(fromFile);
    both.putAll(own.fromFile);
    Configuration copy = new Configuration(file, fromFile, overrides, searches);
    copy.run = RunOptionsReader.read(overrides.applyTo(both));
    return copy;
  }

  /** A copy that gives every folder the settings of this one. */
  public Configuration standingFor(Path folder) {
    Configuration copy = new Configuration(file, fromFile, overrides, searches);
    copy.standsFor = folder;
    return copy;
  }

  /** That of the nearest file above the folder, unless the working folder has a nearer one. */
  private Configuration ownerOf(Path folder) {
    Path own =
        searches
            ? nearest(Objects.requireNonNullElse(standsFor, folder).toAbsolutePath().normalize())
            : null;
    return own == null || (file != null && file.startsWith(own.getParent()))
        ? this
        : ofApps.computeIfAbsent(own, _ -> load(own, overrides));
  }

  /**
   * The apps that share the file's {@code out} with these, and these; empty if they share it with
   * none. Each keeps its subfolder, also when it is built alone.
   */
  public List<Path> sharingOutWith(List<Path> folders) {
    if (!fromFile.containsKey("out")
        || overrides.keys().contains("out")
        || folders.stream()
            .noneMatch(folder -> groups.stream().anyMatch(it -> it.glob().matches(folder)))
        || (groups.size() == 1 && groups.getFirst().glob().isLiteral())) {
      return List.of();
    }
    Set<Path> all = new TreeSet<>(folders);
    groups.forEach(group -> all.addAll(outsideOut(group.glob().expand())));
    return List.copyOf(all);
  }

  private List<Path> outsideOut(List<Path> folders) {
    Path out = run.out();
    return folders.stream().filter(path -> out == null || !path.startsWith(out)).toList();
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
    Path absolute = Objects.requireNonNullElse(standsFor, folder).toAbsolutePath().normalize();
    Configuration owner = ownerOf(absolute);
    for (AppGroup group : owner.groups.reversed()) {
      if (group.glob().matches(absolute)) {
        return group.options();
      }
    }
    return owner.options;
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
    for (AppGroup group : groups) {
      List<Path> matched = group.glob().expand();
      if (matched.isEmpty()) {
        throw group
            .source()
            .error("no folder matches " + group.source().show() + ". Has the bundler run?");
      }
      folders.addAll(outsideOut(matched));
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
    Options settings = OptionsReader.read(merged, overrides);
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
