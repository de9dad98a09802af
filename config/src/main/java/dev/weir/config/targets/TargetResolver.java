package dev.weir.config.targets;

import dev.weir.config.ConfigException;
import dev.weir.config.browserslist.Browserslist;
import dev.weir.config.browserslist.Queries;
import dev.weir.config.caniuse.CanIUse;
import dev.weir.config.data.NpmPackage;
import dev.weir.config.options.Options;
import dev.weir.config.options.PolyfillOptions;
import dev.weir.config.options.TargetSpec;
import dev.weir.config.support.CoreJsCompat;
import dev.weir.config.support.FeatureSupport;
import dev.weir.config.support.Targets;
import dev.weir.config.support.Version;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the targets of a run's apps, and remembers what they share. It does not notice files
 * that change afterwards. Thread-safe.
 */
public final class TargetResolver {
  private static final TargetSpec DEFAULT_TARGETS =
      TargetSpec.query("last 2 versions and not dead, > 0.3%, Firefox ESR", "the default targets");

  /** plugin-legacy's. They are versions, not a query, so that old browser data cannot miss them. */
  private static final Targets DEFAULT_MODERN_TARGETS =
      Targets.ofVersions(
          Map.of(
              "chrome",
              "105",
              "chrome-android",
              "105",
              "edge",
              "105",
              "firefox",
              "106",
              "ios",
              "16.4",
              "safari",
              "16.4"));

  /** Only a folder with one of these can resolve differently from the folder above it. */
  private static final List<String> PROJECT_FILES =
      List.of(
          "package.json",
          "node_modules",
          ".browserslistrc",
          "browserslist",
          ".browserlistrc",
          "browserlist",
          "browserslist-stats.json");

  private final Browserslist.Host host;
  private final Map<Path, Path> projectFolders = new HashMap<>();
  private final Map<Path, NpmPackage> packages = new HashMap<>();
  private final Map<Path, CanIUse> browserData = new HashMap<>();
  private final Map<List<@Nullable NpmPackage>, CoreJsCompat> coreJsData = new HashMap<>();
  private final IdentityHashMap<Options, Map<Path, AppTargets>> resolved = new IdentityHashMap<>();

  /** Reads BROWSERSLIST and its kin from the given environment variables. */
  public TargetResolver(Map<String, String> environment) {
    host = new Browserslist.Host(environment);
  }

  /**
   * Resolves one app's targets.
   *
   * @param folder where the search for a browserslist configuration and for packages starts
   * @throws ConfigException for a wrong query, name or feature id
   */
  public synchronized AppTargets resolve(Options options, Path folder) {
    Map<Path, AppTargets> byProject = resolved.computeIfAbsent(options, key -> new HashMap<>());
    Path project = projectFolder(start(options, folder));
    AppTargets targets = byProject.get(project);
    if (targets == null) {
      AppTargets fresh = resolveAnew(options, project);
      targets = byProject.values().stream().filter(fresh::equals).findAny().orElse(fresh);
      byProject.put(project, targets);
    }
    return targets;
  }

  /** The browsers that {@code targets} selects, as the browserslist command would list them. */
  public synchronized BrowserList browsers(Options options, Path folder) {
    List<String> warnings = new ArrayList<>();
    Path start = start(options, folder);
    Browserslist project = browserslist(options, start, warnings);
    boolean mobileToDesktop = Boolean.TRUE.equals(options.browsers().mobileToDesktop());
    Targets targets =
        Engines.resolve(legacySpec(project), project, coreJs(options, start), mobileToDesktop);
    return new BrowserList(targets.browsers(), warnings, project);
  }

  /** Resolves a query with weir's own data and no configuration. */
  public static Targets builtIn(String query) {
    Browserslist project =
        new Browserslist(
            new Browserslist.Host(Map.of()),
            CanIUse.builtIn(),
            Options.Browsers.DEFAULTS,
            Path.of("").toAbsolutePath(),
            warning -> {});
    return Engines.resolve(
        TargetSpec.query(query, "targets"), project, CoreJsCompat.builtIn(), true);
  }

  private AppTargets resolveAnew(Options options, Path folder) {
    checkFeatureIds(options);
    List<String> warnings = new ArrayList<>();
    Browserslist project = browserslist(options, folder, warnings);
    CoreJsCompat coreJs = coreJs(options, folder);
    boolean mobileToDesktop = !Boolean.FALSE.equals(options.browsers().mobileToDesktop());
    Targets legacy = Engines.resolve(legacySpec(project), project, coreJs, mobileToDesktop);
    TargetSpec modernSpec = options.browsers().modernTargets();
    Targets modern =
        modernSpec != null
            ? Engines.resolve(modernSpec, project, coreJs, mobileToDesktop)
            : options.renderLegacyChunks() ? null : legacy;
    warnAbout(legacy, warnings);

    Options.Transform transform = options.transform();
    FeatureNames included =
        FeatureNames.of("include", transform.include(), options.origins(), coreJs);
    FeatureNames excluded =
        FeatureNames.of("exclude", transform.exclude(), options.origins(), coreJs);
    if (!transform.include().isEmpty() && !included.sharedWith(excluded).isEmpty()) {
      String name = included.sharedWith(excluded);
      throw options
          .origins()
          .error("exclude", name, "\"" + name + "\" is in both \"include\" and \"exclude\"");
    }
    Set<String> forced =
        transform.forceAllTransforms() ? Set.copyOf(FeatureSupport.syntax()) : included.syntax();
    return new AppTargets(
        legacy,
        modern,
        modern == null ? DEFAULT_MODERN_TARGETS : modern,
        transforms(legacy, forced, excluded.syntax()),
        modern == null
            ? Map.of()
            : transforms(
                modern, options.renderLegacyChunks() ? Set.of() : forced, excluded.syntax()),
        included.modules(),
        excluded.modules(),
        coreJs,
        List.copyOf(warnings));
  }

  private static TargetSpec legacySpec(Browserslist project) {
    TargetSpec given = project.options().targets();
    if (given != null && !given.isEmpty()) {
      return given;
    }
    Optional<Queries> configured =
        project.options().ignoreBrowserslistConfig() ? Optional.empty() : project.configured();
    TargetSpec.EsModules esModules = given == null ? TargetSpec.EsModules.OFF : given.esModules();
    Queries queries =
        configured.orElse(new Queries(DEFAULT_TARGETS.queries(), DEFAULT_TARGETS.place()));
    return new TargetSpec(queries.texts(), Map.of(), esModules, queries.place());
  }

  private static Map<String, List<String>> transforms(
      Targets targets, Set<String> forced, Set<String> excluded) {
    Map<String, List<String>> transforms = new LinkedHashMap<>();
    for (String syntax : FeatureSupport.syntax()) {
      List<String> lacking = targets.lackingSyntax(syntax);
      if (!excluded.contains(syntax) && (forced.contains(syntax) || !lacking.isEmpty())) {
        transforms.put(syntax, lacking);
      }
    }
    return Collections.unmodifiableMap(transforms);
  }

  private static void warnAbout(Targets targets, List<String> warnings) {
    List<String> belowEs5 = targets.belowEs5();
    if (!belowEs5.isEmpty()) {
      warnings.add(
          "The legacy build is ES5, and will not run in "
              + String.join(", ", belowEs5)
              + ". Take these out of the targets.");
    }
    if (targets.oldest().isEmpty()) {
      warnings.add(
          (targets.browsers().isEmpty()
                  ? "The targets select no browser"
                  : "There is no compatibility data for " + String.join(", ", targets.browsers()))
              + ", so everything is lowered and polyfilled.");
    }
  }

  private static void checkFeatureIds(Options options) {
    for (PolyfillOptions.Custom custom : options.polyfills().custom().values()) {
      for (String id : custom.features()) {
        if (!FeatureSupport.exists(id)) {
          throw options
              .origins()
              .error(
                  "customPolyfills",
                  id,
                  "MDN's browser-compat-data has no feature \""
                      + id
                      + "\"."
                      + FeatureSupport.suggest(id));
        }
      }
    }
  }

  private Browserslist browserslist(Options options, Path folder, List<String> warnings) {
    NpmPackage own = installed("caniuse-lite", options, folder);
    CanIUse data = null;
    if (own != null && !own.isBuiltIn()) {
      try {
        data = browserData.computeIfAbsent(own.folder(), CanIUse::in);
      } catch (ConfigException e) {
        warnings.add(e.getMessage() + " Until then, weir uses its own.");
      }
    }
    return new Browserslist(
        host, data == null ? CanIUse.builtIn() : data, options.browsers(), folder, warnings::add);
  }

  private CoreJsCompat coreJs(Options options, Path folder) {
    NpmPackage coreJs = ofCoreJs3(installed("core-js", options, folder));
    NpmPackage compat = ofCoreJs3(installed("core-js-compat", options, folder));
    return coreJs == null && compat == null
        ? CoreJsCompat.builtIn()
        : coreJsData.computeIfAbsent(
            Arrays.asList(coreJs, compat), key -> new CoreJsCompat(coreJs, compat));
  }

  /** Many projects have core-js 2 through some dependency, which is of no use here. */
  private static @Nullable NpmPackage ofCoreJs3(@Nullable NpmPackage found) {
    return found != null && Version.parse(found.version()).major() == 3 && !found.isBuiltIn()
        ? found
        : null;
  }

  /** A package above the app or, for an app built elsewhere, above the configuration. */
  private @Nullable NpmPackage installed(String name, Options options, Path folder) {
    Optional<Path> found = NpmPackage.locate(name, folder);
    if (found.isEmpty()) {
      found = NpmPackage.locate(name, options.origins().folder("targets"));
    }
    return found.isEmpty()
        ? null
        : packages.computeIfAbsent(found.get(), at -> NpmPackage.at(name, at));
  }

  private static Path start(Options options, Path folder) {
    Path configured = options.browsers().configPath();
    return configured == null ? folder.toAbsolutePath().normalize() : configured;
  }

  private Path projectFolder(Path folder) {
    Path project = projectFolders.get(folder);
    if (project == null) {
      Path parent = folder.getParent();
      project = parent == null || hasProjectFile(folder) ? folder : projectFolder(parent);
      projectFolders.put(folder, project);
    }
    return project;
  }

  private static boolean hasProjectFile(Path folder) {
    for (String name : PROJECT_FILES) {
      if (Files.exists(folder.resolve(name))) {
        return true;
      }
    }
    return false;
  }
}
