package dev.weir.pipeline.merge;

import dev.weir.event.Problem;
import dev.weir.pipeline.discover.AppSettings;
import dev.weir.pipeline.discover.Chunk;
import dev.weir.pipeline.discover.ChunkGraph;
import dev.weir.pipeline.discover.Form;
import dev.weir.pipeline.discover.ModernChunks;
import dev.weir.pipeline.discover.Survey;
import dev.weir.pipeline.discover.Unit;
import dev.weir.pipeline.polyfill.Host;
import dev.weir.pipeline.polyfill.PolyfillMerge;
import dev.weir.pipeline.polyfill.Polyfills;
import dev.weir.pipeline.urls.Resolved;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The polyfill-merge stage: sorts an app's chunks into builds and realms, and gets polyfills for
 * each.
 */
public final class AppMerge {
  private final ChunkGraph graph;
  private final AppSettings settings;
  private final ModernChunks modernChunks;
  private final RealmPolyfills polyfills;
  private final List<Problem> warnings = new ArrayList<>();
  private final Map<Chunk, Unit> changed = new HashMap<>();

  private AppMerge(ChunkGraph graph, AppSettings settings, PolyfillMerge merge) {
    this.graph = graph;
    this.settings = settings;
    modernChunks = new ModernChunks(graph, settings);
    polyfills = new RealmPolyfills(merge, settings.polyfills(), graph, warnings::add);
  }

  public static MergedApp merge(Survey.OfSite survey, PolyfillMerge merge) {
    ChunkGraph graph = survey.graph();
    Set<Unit> workers = new LinkedHashSet<>();
    new Realm(graph.inUse()).workerLinks().forEach(link -> workers.addAll(graph.targets(link)));
    Realm pages = Realm.ofPages(graph, workers);
    workers.addAll(graph.unlinked().allWorkers());

    AppMerge app = new AppMerge(graph, survey.app().settings(), merge);
    MergedApp.Modern modern = app.modern(pages, workers);
    MergedApp.Legacy legacy =
        app.settings.options().renderLegacyChunks() ? app.legacy(pages) : null;
    return new MergedApp(survey.app(), graph, pages, modern, legacy, List.copyOf(app.warnings));
  }

  private MergedApp.Modern modern(Realm pages, Set<Unit> workers) {
    List<Unit> inPlace =
        graph.units(Form.PAGE_SCRIPT).stream().filter(modernChunks::mustChange).toList();
    if (!settings.options().renderModernChunks()) {
      return new MergedApp.Modern(Map.of(), inPlace, null, Map.of());
    }
    for (Chunk chunk : graph.chunks()) {
      Unit unit = modernChunks.factsOf(chunk);
      if (unit != null && modernChunks.mustChange(unit)) {
        change(unit);
      }
    }
    Map<Unit, Polyfills> ofWorkers = new LinkedHashMap<>();
    for (Unit worker : workers) {
      Polyfills code =
          worker.chunk().isInline()
              ? null
              : modernPolyfills(Host.MODERN_WORKER, Realm.ofWorker(graph, worker));
      if (code != null) {
        ofWorkers.put(worker, code);
        change(worker);
      }
    }
    Polyfills ofPages = pages.loadsModules() ? modernPolyfills(Host.MODERN_PAGE, pages) : null;
    return new MergedApp.Modern(
        Map.copyOf(changed), inPlace, ofPages, Collections.unmodifiableMap(ofWorkers));
  }

  private MergedApp.Legacy legacy(Realm pages) {
    Set<Unit> twinned = new LinkedHashSet<>(graph.pageScripts());
    twinned.addAll(graph.unlinked().lazyScripts());
    twinned.removeIf(
        unit -> unit.chunk().as(Form.PAGE_SCRIPT) != null || !modernChunks.needsTwin(unit));

    List<Unit> roots = graph.units(Form.MODULE);
    roots.addAll(twinned);
    roots.addAll(graph.unlinked().allWorkers());
    List<Unit> inPlace = graph.units(Form.PAGE_SCRIPT);
    inPlace.forEach(script -> script.links().forEach(link -> roots.addAll(graph.targets(link))));
    Set<Unit> units = graph.closure(roots, true);

    Set<Unit> workers = graph.unlinked().allWorkers();
    Stream.concat(units.stream(), inPlace.stream())
        .flatMap(unit -> unit.links().stream())
        .filter(link -> link.startsWorker() && link.resolved().kind() == Resolved.Kind.FILE)
        .forEach(link -> workers.addAll(graph.targets(link)));
    Map<Unit, Polyfills> ofWorkers = new HashMap<>();
    for (Unit worker : workers) {
      Realm realm = Realm.ofWorker(graph, worker);
      ofWorkers.put(
          worker,
          polyfills.legacy(realm.loadsModules() ? Host.MODULE_WORKER : Host.CLASSIC_WORKER, realm));
    }
    Host host = pages.loadsModules() ? Host.PAGE : Host.PAGE_SCRIPT;
    Polyfills ofPages = pages.units().isEmpty() ? null : polyfills.legacy(host, pages);
    ModernNeeds.Found found = new ModernNeeds(graph, settings, polyfills, this::changedForm).find();
    return new MergedApp.Legacy(
        Collections.unmodifiableSet(units),
        Collections.unmodifiableSet(twinned),
        ofPages,
        Map.copyOf(ofWorkers),
        polyfills.split(host, pages, found),
        found.needs());
  }

  private @Nullable Polyfills modernPolyfills(Host host, Realm realm) {
    Polyfills code = polyfills.modern(host, realm, this::changedForm);
    return code.code().length == 0 ? null : code;
  }

  private void change(Unit facts) {
    Unit compiled = graph.unit(facts.chunk(), Form.MODERN);
    if (compiled != null || !settings.options().renderLegacyChunks()) {
      changed.put(facts.chunk(), compiled == null ? facts : compiled);
    }
  }

  /** The new form of a chunk, if it changes. */
  private @Nullable Unit changedForm(Unit unit) {
    return unit.form() == Form.PAGE_SCRIPT ? unit : changed.get(unit.chunk());
  }
}
