package dev.weir.config.browserslist;

import dev.weir.config.ConfigException;
import dev.weir.config.browserslist.ConfigFiles.Config;
import dev.weir.config.caniuse.CanIUse;
import dev.weir.config.data.NpmPackage;
import dev.weir.config.json.Json;
import dev.weir.config.options.Options;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * browserslist as seen from one folder.
 *
 * @param folder absolute; the search for files and packages starts here
 */
public record Browserslist(
    Host host, CanIUse data, Options.Browsers options, Path folder, Consumer<String> warn) {
  private static final String STATS_FILE = "browserslist-stats.json";

  /** The environment variables of a run, and what Node.js has told it. */
  public static final class Host {
    private final Map<String, String> environment;
    private final Map<List<String>, Json> answers = new ConcurrentHashMap<>();

    public Host(Map<String, String> environment) {
      this.environment = environment;
    }

    private @Nullable String variable(String name) {
      String value = environment.get(name);
      return value == null || value.isEmpty() ? null : value;
    }

    private Json askNode(List<String> arguments) {
      return answers.computeIfAbsent(arguments, key -> NodeProcess.ask(environment, key));
    }
  }

  /** The name under which Can I Use knows a browser, given in lower case. */
  public static String canonicalName(String name) {
    return BrowserVersions.ALIASES.getOrDefault(name, name);
  }

  /**
   * The browsers that queries select, by name and then newest first.
   *
   * @throws ConfigException if a query is wrong
   */
  public List<String> select(Queries queries, boolean mobileToDesktop) {
    return BrowserOrder.sort(new Selection(this, mobileToDesktop).resolve(queries));
  }

  /** The queries in the environment, or else in the nearest configuration. */
  public Optional<Queries> configured() {
    String query = host.variable("BROWSERSLIST");
    if (query != null) {
      return Optional.of(new Queries(List.of(query), "BROWSERSLIST"));
    }
    String file = host.variable("BROWSERSLIST_CONFIG");
    if (file != null) {
      return ConfigFiles.read(Path.of(file)).flatMap(config -> config.section(env()));
    }
    for (Path candidate : foldersUpward()) {
      Optional<Config> config = ConfigFiles.in(candidate, warn);
      if (config.isPresent()) {
        return config.get().section(env());
      }
    }
    return Optional.empty();
  }

  /**
   * The percentage of users who have one of the browsers.
   *
   * @param region {@code global}, {@code my stats}, or the code of a country or continent
   */
  public double coverage(List<String> browsers, String region) {
    try {
      return usage(region).total(browsers);
    } catch (QueryException e) {
      throw new ConfigException("coverage in \"" + region + "\"", String.valueOf(e.getMessage()));
    }
  }

  Usage usage(String region) {
    if (region.equalsIgnoreCase("global")) {
      return new Usage(data.worldwideUsage());
    }
    return region.equalsIgnoreCase("my stats")
        ? Usage.read(data, ownStats())
        : Usage.inRegion(data, region);
  }

  /** The statistics that a shared configuration carries. */
  Usage usageOf(String configName) {
    checkName(configName);
    for (Path start : searchFolders()) {
      for (Path above = start; above != null; above = above.getParent()) {
        Path base = configName.startsWith(".") ? start : above.resolve("node_modules");
        Path file = base.resolve(configName).resolve(STATS_FILE);
        if (Files.isRegularFile(file)) {
          return Usage.read(data, file);
        }
      }
    }
    throw new QueryException(
        "no package " + configName + " with a " + STATS_FILE + " is installed.");
  }

  /** The queries that a shared configuration exports. */
  Queries extended(String configName) {
    checkName(configName);
    List<String> arguments = new ArrayList<>(List.of(configName));
    for (Path start : searchFolders()) {
      // Starting beside the package's node_modules lets the apps of a monorepo share one answer.
      Optional<Path> owner =
          configName.startsWith(".") ? Optional.empty() : NpmPackage.locate(configName, start);
      arguments.add(owner.orElse(start).toString());
    }
    Json exported = host.askNode(arguments);
    if (!exported.isList() && !exported.isObject()) {
      throw new QueryException("it must export a list of queries, or such lists by environment.");
    }
    return ConfigFiles.fromJson(exported, configName)
        .section(env())
        .orElse(new Queries(List.of(), configName));
  }

  String nodeVersion() {
    return host.askNode(List.of()).string("the version");
  }

  private String env() {
    String[] choices = {
      options.env(), host.variable("BROWSERSLIST_ENV"), host.variable("NODE_ENV")
    };
    for (String choice : choices) {
      if (choice != null) {
        return choice;
      }
    }
    return "production";
  }

  private Path ownStats() {
    if (options.stats() != null) {
      return options.stats();
    }
    String named = host.variable("BROWSERSLIST_STATS");
    if (named != null) {
      return Path.of(named);
    }
    return foldersUpward().stream()
        .map(candidate -> candidate.resolve(STATS_FILE))
        .filter(Files::isRegularFile)
        .findFirst()
        .orElseThrow(
            () ->
                new QueryException(
                    "there are no statistics of yours. Add a "
                        + STATS_FILE
                        + ", or name a file with --stats."));
  }

  /** Loading a module runs its code, so only those that are named as configurations are loaded. */
  private void checkName(String name) {
    if (name.chars().anyMatch(Character::isISOControl)) {
      throw new QueryException("this is not the name of a package.");
    }
    if (options.dangerousExtend() || host.variable("BROWSERSLIST_DANGEROUS_EXTEND") != null) {
      return;
    }
    boolean allowed =
        Pattern.matches(
            "(browserslist-config-|@[^/]+/([^/.]+/)?browserslist-config(?=[-/]|$))[^.]*", name);
    if (!allowed || name.contains("\\") || name.contains("node_modules")) {
      throw new QueryException(
          "a shared configuration is called browserslist-config-NAME or @SCOPE/browserslist-config, with"
              + " no dot, backslash or node_modules in its path. Set \"dangerousExtend\" to load any other.");
    }
  }

  private List<Path> searchFolders() {
    return List.of(Path.of("").toAbsolutePath(), folder);
  }

  private List<Path> foldersUpward() {
    String limit = host.variable("BROWSERSLIST_ROOT_PATH");
    Path root = limit == null ? null : Path.of(limit).toAbsolutePath().normalize();
    List<Path> folders = new ArrayList<>();
    for (Path at = folder;
        at != null && (root == null || at.startsWith(root));
        at = at.getParent()) {
      folders.add(at);
    }
    return folders;
  }
}
