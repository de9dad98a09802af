package dev.weir;

import dev.weir.config.options.Options;
import dev.weir.config.reader.Configuration;
import dev.weir.config.reader.Overrides;
import dev.weir.config.support.CoreJsCompat;
import dev.weir.config.targets.AppTargets;
import dev.weir.config.targets.BrowserList;
import dev.weir.config.targets.TargetResolver;
import dev.weir.event.BuildEvent;
import dev.weir.pipeline.Pipeline;
import dev.weir.pipeline.Request;
import dev.weir.report.Report;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/**
 * Makes built web apps run in old browsers.
 *
 * {@snippet :
 * Weir.create().targets("ie 11").out(Path.of("out")).build(Path.of("dist")).blockLast();
 * }
 *
 * <p>An instance is an immutable set of options, safe to share. As on the command line, they are
 * laid over the nearest {@code weir.json}, and relative paths start at the working folder.
 *
 * <p>Nothing happens until a Flux is subscribed to, and each subscription is a run of its own. Work
 * is done on weir's threads, only as fast as events are requested; cancelling stops it and leaves
 * the output as it was. A Flux fails with a {@link dev.weir.config.ConfigException} if the options
 * are wrong, and with a {@link dev.weir.event.BuildException} if the build fails.
 */
public final class Weir {
  private final @Nullable Path configFile;
  private final Map<String, Object> options;

  private Weir(@Nullable Path configFile, Map<String, Object> options) {
    this.configFile = configFile;
    this.options = options;
  }

  /** An instance with no options of its own. */
  public static Weir create() {
    return new Weir(null, Map.of());
  }

  /** A copy that reads this file in place of the nearest {@code weir.json}. */
  public Weir config(Path file) {
    return new Weir(file, options);
  }

  /** A copy that serves the browsers of a browserslist query. */
  public Weir targets(String query) {
    return option("targets", query);
  }

  /** A copy that writes to this folder, and not in place. Several apps get a subfolder each. */
  public Weir out(Path folder) {
    return option("out", folder);
  }

  /**
   * A copy with any option of {@code weir.json} set.
   *
   * @param name the option's key
   * @param value a string, path, boolean or number, or a list or map of those
   */
  public Weir option(String name, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(options);
    more.put(name, value);
    return new Weir(configFile, more);
  }

  /**
   * Builds apps. The last event is a {@link BuildEvent.Finished}.
   *
   * @param folders what a bundler wrote; none means the {@code apps} of the configuration
   */
  public Flux<BuildEvent> build(Path... folders) {
    List<Path> inputs = List.of(folders);
    return Flux.defer(() -> Report.along(Request.build(configuration(), inputs), Pipeline::run));
  }

  /**
   * Builds apps, and then each again whenever its folder changes, until cancelled. Every build ends
   * with a {@link BuildEvent.Finished}; an error in one is a {@link BuildEvent.Failed}.
   *
   * @param folders as for {@link #build}, but they need not exist yet
   */
  public Flux<BuildEvent> watch(Path... folders) {
    List<Path> inputs = List.of(folders);
    return Flux.defer(() -> Report.along(Request.build(configuration(), inputs), Pipeline::watch));
  }

  /**
   * Lowers a file, or all the scripts in a folder, into stand-alone files under {@link #out}. The
   * last event is a {@link BuildEvent.Finished}.
   */
  public Flux<BuildEvent> transpile(Path fileOrFolder) {
    return Flux.defer(
        () -> Report.along(Request.transpile(configuration(), fileOrFolder), Pipeline::run));
  }

  /**
   * The browsers that the targets select, as {@code weir targets} lists them.
   *
   * @return names such as {@code ie 11}
   */
  public List<String> browsers() {
    return browserList().browsers();
  }

  /**
   * The percentage of users who have one of the {@link #browsers}.
   *
   * @param region {@code global}, {@code my stats}, or a code such as {@code US} or {@code alt-eu}
   */
  public double coverage(String region) {
    return browserList().coverage(region);
  }

  /**
   * The core-js modules that the targets need, as {@code weir compat} lists them. The option {@code
   * corejs.version} limits them to those of a release.
   *
   * @param modules entry points, prefixes of module names or patterns between slashes; none means
   *     all
   * @param exclude likewise, for those to leave out
   * @param inverse whether to list the modules that are not needed
   * @return the modules in load order, each with the oldest version of each engine that needs it
   */
  public Map<String, Map<String, String>> compat(
      List<String> modules, List<String> exclude, boolean inverse) {
    Options settings = configuration().optionsFor(Path.of(""));
    AppTargets targets = new TargetResolver(System.getenv()).resolve(settings, Path.of(""));
    String version = settings.polyfills().coreJsVersion();
    return targets
        .coreJs()
        .query(new CoreJsCompat.Query(targets.legacy(), modules, exclude, version, inverse));
  }

  private BrowserList browserList() {
    Path here = Path.of("");
    return new TargetResolver(System.getenv()).browsers(configuration().optionsFor(here), here);
  }

  private Configuration configuration() {
    Overrides overrides = new Overrides(Path.of(""));
    options.forEach((name, value) -> overrides.set(name, value, "option " + name));
    return Configuration.load(configFile, overrides);
  }
}
