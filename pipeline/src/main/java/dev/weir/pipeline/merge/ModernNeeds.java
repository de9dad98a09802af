package dev.weir.pipeline.merge;

import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.pipeline.discover.AppSettings;
import dev.weir.pipeline.discover.ChunkGraph;
import dev.weir.pipeline.discover.Form;
import dev.weir.pipeline.discover.Link;
import dev.weir.pipeline.discover.ModernChunks;
import dev.weir.pipeline.discover.Unit;
import dev.weir.pipeline.polyfill.Requirements;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Works out what a browser must have to run an app's modern build. */
record ModernNeeds(
    ChunkGraph graph,
    AppSettings settings,
    RealmPolyfills polyfills,
    Function<Unit, @Nullable Unit> changedForm) {
  /** No rewriting of an ES module does away with these. */
  private static final Set<Syntax> LASTING =
      EnumSet.of(
          Syntax.DYNAMIC_IMPORT,
          Syntax.IMPORT_META,
          Syntax.IMPORT_ATTRIBUTES,
          Syntax.QUOTED_MODULE_NAMES,
          Syntax.BIGINT,
          Syntax.REGEX_LOOKBEHIND,
          Syntax.REGEX_INDICES);

  /**
   * The needs that the gate tests itself, and those that bear on polyfills.
   *
   * @param workers all that runs in one
   */
  record Found(BrowserNeeds needs, Requirements required, Realm workers) {}

  Found find() {
    List<Unit> roots = graph.pageScripts();
    roots.removeIf(script -> graph.site().isOnlyForOldBrowsers(script.path()));
    // A polyfill of the app's own helps only what runs after it, so each group is checked in turn.
    Set<String> builtIns = new TreeSet<>(checks(Realm.reachedFrom(graph, roots), false));
    boolean afterModules = !graph.entries().isEmpty();
    List<Unit> modules = new ArrayList<>(graph.entries());
    modules.addAll(graph.unlinked().modules());
    for (List<Unit> later : List.of(modules, graph.unlinked().lazyScripts())) {
      if (roots.addAll(later)) {
        builtIns.addAll(checks(Realm.reachedFrom(graph, roots), afterModules));
      }
    }
    Realm pages = Realm.reachedFrom(graph, roots);
    Realm all = new Realm(graph.closure(pages.units(), true));
    Set<Unit> workers = graph.unlinked().allWorkers();
    all.workerLinks().forEach(link -> workers.addAll(graph.targets(link)));
    Set<String> inWorkers = new TreeSet<>();
    Set<Unit> workerUnits = new LinkedHashSet<>();
    for (Unit worker : workers) {
      Realm realm = Realm.ofWorker(graph, worker);
      inWorkers.addAll(checks(realm, true));
      workerUnits.addAll(realm.units());
    }
    builtIns.removeAll(inWorkers);
    Set<Unit> units = new LinkedHashSet<>(all.units());
    units.addAll(workerUnits);
    Set<Syntax> syntax = syntaxOf(units);
    boolean sharedAwait = syntax.contains(Syntax.TOP_LEVEL_AWAIT) && sharesAwait(units);
    return new Found(
        new BrowserNeeds(
            syntax,
            workers.stream().anyMatch(worker -> worker.form() == Form.MODULE),
            graph.units(Form.PAGE_SCRIPT).stream().anyMatch(Unit::imports)),
        new Requirements(syntax, List.copyOf(builtIns), List.copyOf(inWorkers), sharedAwait),
        new Realm(workerUnits));
  }

  /** Whether a module that awaits, or imports one that does, is reached in more than one way. */
  private boolean sharesAwait(Set<Unit> units) {
    Set<Unit> waiting = ModernChunks.waiting(graph);
    Set<Unit> reached = new HashSet<>(graph.entries());
    return units.stream()
        .flatMap(
            unit ->
                unit.links().stream()
                    .filter(Link::isImport)
                    .flatMap(link -> graph.targets(link).stream())
                    .distinct())
        .anyMatch(target -> waiting.contains(target) && !reached.add(target));
  }

  private Set<Syntax> syntaxOf(Set<Unit> units) {
    Set<Syntax> syntax = EnumSet.noneOf(Syntax.class);
    for (Unit unit : units) {
      Lowering lowered = unit.form() == Form.PAGE_SCRIPT ? settings.widest() : settings.modern();
      for (Syntax used : unit.facts().needs().syntax()) {
        if (LASTING.contains(used) || !lowered.syntax().contains(used)) {
          syntax.add(used);
        }
      }
    }
    return syntax;
  }

  private List<String> checks(Realm realm, boolean afterModernPolyfills) {
    return realm.units().isEmpty()
        ? List.of()
        : polyfills.gateChecks(realm, afterModernPolyfills, changedForm);
  }
}
