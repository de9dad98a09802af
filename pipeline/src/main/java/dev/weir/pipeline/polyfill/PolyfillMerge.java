package dev.weir.pipeline.polyfill;

import dev.weir.compiler.chunk.Use;
import dev.weir.config.ConfigException;
import dev.weir.config.options.PolyfillOptions;
import dev.weir.config.support.CoreJsCompat;
import dev.weir.pipeline.lookup.Memo;
import dev.weir.pipeline.lookup.Packed;
import dev.weir.storage.Store;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Makes the polyfill chunks of one run. Thread-safe.
 *
 * <p>A chunk depends on the names of what an app uses, not on where, so its key is cheap and seldom
 * changes. On a hit, neither the compiler nor any table is loaded.
 */
public final class PolyfillMerge {
  private final Memo<Merged> chunks;
  private final Memo<List<String>> checks;
  private final Memo<SplitPolyfills> splits;
  private final Memo<PackageFile> packageFiles;
  private final Map<String, CoreJsFiles> coreJsReleases = new ConcurrentHashMap<>();
  private final Map<List<Object>, PackageScript> packageScripts = new ConcurrentHashMap<>();

  public PolyfillMerge(Store store) {
    chunks = new Memo<>(store, "polyfills", Merged::encode, Merged::decode);
    checks =
        new Memo<>(store, "checks", list -> new Packed.Writer().texts(list), Packed.Reader::texts);
    splits = new Memo<>(store, "split polyfills", SplitPolyfills::encode, SplitPolyfills::decode);
    packageFiles = new Memo<>(store, "package file", PackageFile::encode, PackageFile::decode);
  }

  /**
   * The polyfills for chunks that run together.
   *
   * @throws ConfigException if a polyfill package cannot be joined
   */
  public Polyfills merge(Host host, List<ChunkNeeds> needs, PolyfillSettings settings) {
    Demand demand = new Demand(needs);
    PackageScript packages = packages(host, demand, settings);
    return chunks
        .get(
            () ->
                Assembly.of(host, demand, packages, settings, coreJsFiles(settings.coreJs()))
                    .whole(),
            host.name(),
            settings.fingerprint(),
            demand.fingerprint(),
            packages.fingerprint())
        .forApp(demand);
  }

  /**
   * The polyfills that {@link #merge} gives a page, in files for browsers with modules to choose
   * from.
   */
  public SplitPolyfills split(
      Host host,
      List<ChunkNeeds> ofPages,
      List<ChunkNeeds> ofWorkers,
      Requirements required,
      PolyfillSettings settings) {
    Demand demand = new Demand(ofPages);
    Demand workers = new Demand(ofWorkers);
    PackageScript packages = packages(host, demand, settings);
    return splits.get(
        () ->
            Splitting.of(
                Assembly.of(host, demand, packages, settings, coreJsFiles(settings.coreJs())),
                new Selection(Host.CLASSIC_WORKER, workers, PackageScript.NONE, settings),
                required),
        host.name(),
        settings.fingerprint(),
        demand.fingerprint(),
        workers.fingerprint(),
        packages.fingerprint(),
        required.fingerprint());
  }

  /**
   * The built-ins that a browser must have to run the modern build of these chunks.
   *
   * @return sorted paths from the global object, such as {@code Array.prototype.at}
   */
  public List<String> gateChecks(
      List<ChunkNeeds> needs, boolean afterModernPolyfills, PolyfillSettings settings) {
    Demand demand = new Demand(needs);
    PackageScript legacy = packages(Host.PAGE, demand, settings);
    PackageScript modern = packages(Host.MODERN_PAGE, demand, settings);
    return checks.get(
        () -> GateChecks.of(demand, legacy, modern, afterModernPolyfills, settings),
        String.valueOf(afterModernPolyfills),
        settings.fingerprint(),
        demand.fingerprint(),
        legacy.fingerprint(),
        modern.fingerprint());
  }

  /** A script of core-js modules, given in core-js's order, that needs nothing else. */
  public static String standAlone(
      List<String> modules, CoreJsCompat coreJs, PolyfillOptions options) {
    return CoreJsScript.of(modules, CoreJsFiles.of(coreJs), coreJs.coreJsVersion(), options).code();
  }

  private CoreJsFiles coreJsFiles(CoreJsCompat coreJs) {
    return coreJsReleases.computeIfAbsent(coreJs.coreJsVersion(), _ -> CoreJsFiles.of(coreJs));
  }

  private PackageScript packages(Host host, Demand demand, PolyfillSettings settings) {
    Set<String> imported = demand.uses(Use.Kind.IMPORTED);
    imported.retainAll(settings.polyfills().custom().keySet());
    if (imported.isEmpty() && settings.additional(host).isEmpty()) {
      return PackageScript.NONE;
    }
    return packageScripts.computeIfAbsent(
        List.of(host, imported, settings),
        _ -> PackageJoiner.join(host, imported, settings, packageFiles));
  }
}
