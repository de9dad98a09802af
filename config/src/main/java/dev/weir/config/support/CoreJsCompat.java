package dev.weir.config.support;

import dev.weir.config.ConfigException;
import dev.weir.config.Spelling;
import dev.weir.config.data.Digest;
import dev.weir.config.data.NpmPackage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * core-js's modules and entry points, and who needs each. The data is that of the project's own
 * core-js-compat, if it has one. Nothing is loaded until it is asked for. Thread-safe.
 */
public final class CoreJsCompat {
  private static final CoreJsCompat BUILT_IN = new CoreJsCompat(null, null);

  private final @Nullable NpmPackage coreJs;
  private final CoreJsTables tables;
  private final String dataVersion;

  public CoreJsCompat(@Nullable NpmPackage coreJs, @Nullable NpmPackage compat) {
    this.coreJs = coreJs;
    tables = new CoreJsTables(compat == null || compat.isBuiltIn() ? null : compat.folder());
    dataVersion = compat == null ? Digest.version("core-js-compat") : compat.version();
  }

  public static CoreJsCompat builtIn() {
    return BUILT_IN;
  }

  /** The project's own core-js 3, unless weir has the same release built in. */
  public Optional<Path> ownCoreJs() {
    return coreJs == null || coreJs.isBuiltIn() ? Optional.empty() : Optional.of(coreJs.folder());
  }

  /** The release of core-js whose files are used. */
  public String coreJsVersion() {
    return coreJs == null ? Digest.version("core-js") : coreJs.version();
  }

  /** All modules, in the order in which they must load. */
  public List<String> modules() {
    return tables.modules();
  }

  /** The modules that a release of core-js has, in order. */
  public List<String> modulesOf(String version) {
    Version wanted = Version.parse(version);
    if (wanted.major() != 3) {
      throw new ConfigException("\"" + version + "\" is not a version of core-js 3");
    }
    Set<String> present = new HashSet<>();
    tables
        .modulesByVersion()
        .forEach(
            (release, added) -> {
              if (!wanted.isBefore(Version.parse(release))) {
                present.addAll(added);
              }
            });
    return inOrder(present);
  }

  /** The modules behind each entry point, such as {@code core-js/es/map}. */
  public Map<String, List<String>> entries() {
    return tables.entries();
  }

  /** The known modules among the given ones, in order. */
  public List<String> inOrder(Collection<String> modules) {
    Set<String> wanted = new HashSet<>(modules);
    return modules().stream().filter(wanted::contains).toList();
  }

  /** The targets that need a module, such as {@code ie 11}. */
  public List<String> needing(String module, Targets targets) {
    return targets.oldest().isEmpty()
        ? targets.unknown()
        : versionsNeeding(module, targets).keySet().stream().map(targets::name).toList();
  }

  /**
   * Answers as core-js-compat does.
   *
   * @return the modules in order, each with the oldest version of each engine that needs it
   */
  public Map<String, Map<String, String>> query(Query query) {
    Set<String> excluded = new HashSet<>();
    matching(query.exclude()).forEach(module -> excluded.add(stable(module)));
    Set<String> chosen =
        new HashSet<>(query.modules().isEmpty() ? modules() : matching(query.modules()));
    chosen.removeIf(module -> excluded.contains(stable(module)));
    if (query.version() != null) {
      chosen.retainAll(new HashSet<>(modulesOf(query.version())));
    }
    Targets targets = query.targets();
    boolean everything = targets == null || targets.oldest().isEmpty();
    Map<String, Map<String, String>> answer = new LinkedHashMap<>();
    for (String module : inOrder(chosen)) {
      boolean superseded = !module.equals(stable(module)) && chosen.contains(stable(module));
      Map<String, String> needing = targets == null ? Map.of() : versionsNeeding(module, targets);
      boolean required = everything || !needing.isEmpty();
      if (query.inverse() ? !required : required && !superseded) {
        answer.put(module, needing);
      }
    }
    return Collections.unmodifiableMap(answer);
  }

  /**
   * core-js-compat's options.
   *
   * @param targets unset means that every module is needed
   * @param modules entry points, prefixes of module names, or patterns between slashes; none means
   *     all
   * @param exclude likewise
   * @param version a release of core-js; unset means the newest
   * @param inverse whether to list what is not needed
   */
  public record Query(
      @Nullable Targets targets,
      List<String> modules,
      List<String> exclude,
      @Nullable String version,
      boolean inverse) {}

  /** The releases of core-js and of its data, which serve in cache keys. It loads nothing. */
  @Override
  public String toString() {
    return "core-js " + coreJsVersion() + ", core-js-compat " + dataVersion;
  }

  public CoreJsTables tables() {
    return tables;
  }

  private Map<String, String> versionsNeeding(String module, Targets targets) {
    Map<String, String> first = tables.support(module);
    Map<String, String> needing = new LinkedHashMap<>();
    for (Map.Entry<String, String> target : targets.oldest().entrySet()) {
      String since = first.get(target.getKey());
      if (since == null || Version.parse(target.getValue()).isBefore(Version.parse(since))) {
        needing.put(target.getKey(), target.getValue());
      }
    }
    return needing;
  }

  private List<String> matching(List<String> filters) {
    List<String> all = new ArrayList<>();
    for (String filter : filters) {
      List<String> matched = matching(filter);
      if (matched.isEmpty() && !entries().containsKey(filter)) {
        throw new ConfigException(
            "\"%s\" is no module or entry point of core-js.%s"
                .formatted(
                    filter,
                    Spelling.suggest(
                        filter, filter.contains("/") ? entries().keySet() : modules())));
      }
      all.addAll(matched);
    }
    return all;
  }

  private List<String> matching(String filter) {
    if (filter.startsWith("core-js")) {
      return entries().getOrDefault(filter, List.of());
    }
    if (filter.length() > 2 && filter.startsWith("/") && filter.endsWith("/")) {
      try {
        Pattern pattern = Pattern.compile(filter.substring(1, filter.length() - 1));
        return modules().stream().filter(pattern.asPredicate()).toList();
      } catch (PatternSyntaxException e) {
        throw new ConfigException(filter + " is not a regular expression: " + e.getDescription());
      }
    }
    return modules().stream().filter(name -> !filter.isEmpty() && name.startsWith(filter)).toList();
  }

  private static String stable(String module) {
    return module.startsWith("esnext.") ? "es" + module.substring("esnext".length()) : module;
  }
}
