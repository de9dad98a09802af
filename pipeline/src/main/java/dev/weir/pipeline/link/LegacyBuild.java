package dev.weir.pipeline.link;

import static java.util.Objects.requireNonNull;

import dev.weir.config.options.Options;
import dev.weir.pipeline.discover.ChunkGraph;
import dev.weir.pipeline.discover.Form;
import dev.weir.pipeline.discover.Link;
import dev.weir.pipeline.discover.Unit;
import dev.weir.pipeline.lookup.Blob;
import dev.weir.pipeline.merge.MergedApp;
import dev.weir.pipeline.merge.Realm;
import dev.weir.pipeline.polyfill.Loader;
import dev.weir.pipeline.polyfill.Polyfills;
import dev.weir.pipeline.polyfill.SplitPolyfills;
import dev.weir.pipeline.script.BrowserScripts;
import dev.weir.pipeline.urls.Resolved;
import dev.weir.pipeline.urls.UrlPaths;
import dev.weir.pipeline.urls.Urls;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files of an app's legacy build: a legacy chunk for each chunk in use, the pages' polyfill
 * chunk, and for each worker a classic script that holds its polyfills and then loads it.
 */
final class LegacyBuild {
  private final ChunkGraph graph;
  private final MergedApp.Legacy merged;
  private final ChunkMaps maps;
  private final Map<Unit, Draft> chunks = new LinkedHashMap<>();
  private final Map<Start, Draft> starters = new LinkedHashMap<>();
  private final Map<Draft, Supplier<Output>> writers = new LinkedHashMap<>();

  private record Start(Unit worker, boolean service) {}

  /**
   * The files, and what pages need to know of them.
   *
   * @param bytes the size of the legacy chunks
   */
  record Linked(Output output, SitePlan.Legacy plan, long bytes) {}

  private LegacyBuild(ChunkGraph graph, MergedApp.Legacy merged, ChunkMaps maps) {
    this.graph = graph;
    this.merged = merged;
    this.maps = maps;
  }

  /** Takes the folder where the pages' polyfill chunk goes. */
  static Linked link(MergedApp app, MergedApp.Legacy legacy, String folder, ChunkMaps maps) {
    return new LegacyBuild(app.graph(), legacy, maps)
        .link(app.pages(), folder, app.app().settings().options());
  }

  private Linked link(Realm pages, String folder, Options options) {
    for (Unit unit : merged.units()) {
      chunks.put(unit, new Draft(UrlPaths.withoutExtension(unit.path()) + "-legacy", true));
    }
    chunks.forEach(this::draftChunk);
    Redirects redirects = redirectsOf(merged.twinned());
    boolean unlinkedModules = !graph.unlinked().modules().isEmpty();
    Polyfills code = merged.ofPages();
    String remotes =
        StableNames.loadsRemotes(pages) ? BrowserScripts.text("loader/remotes.js") : "";
    List<Draft> polyfills = new ArrayList<>();
    List<Draft> loader = new ArrayList<>();
    if (code != null && (code.code().length > 0 || !redirects.isEmpty())) {
      polyfills.add(new Draft(folder + "polyfills-legacy", true));
      Map<String, Draft> table =
          pages.needsTable() || unlinkedModules ? modulesOf(pages) : Map.of();
      polyfills.getFirst().dependsOn(remotes);
      draftPolyfills(
          polyfills.getFirst(), code.script(), code, folder, table, redirects, () -> remotes);
      SplitPolyfills.File file = merged.split().loader();
      if (file.code().length > 0 || !redirects.isEmpty()) {
        loader.add(new Draft(folder + file.stem(), true));
        loader.getFirst().dependsOn(remotes);
        draftPolyfills(
            loader.getFirst(), file.script(), null, folder, table, redirects, () -> remotes);
      }
    }
    Draft.nameAll(writers.keySet());
    Choices choices =
        Choices.of(
            merged.split(),
            folder,
            loader.stream().map(Draft::path).toList(),
            options.renderModernChunks());
    Output output =
        Output.all(
            Stream.concat(
                    writers.values().stream().map(Supplier::get),
                    Stream.of(Output.of(choices.shareable())))
                .toList());
    SitePlan.Legacy plan =
        new SitePlan.Legacy(
            folder,
            pathsOf(merged.units()),
            pathsOf(merged.twinned()),
            standIns(),
            polyfills.stream().map(Draft::path).toList(),
            choices,
            PageScripts.gated(graph, code, !redirects.isEmpty() || unlinkedModules),
            merged.needs());
    long bytes =
        chunks.values().stream()
            .mapToLong(draft -> requireNonNull(output.files().get(draft.path())).length())
            .sum();
    Output stable = StableNames.of(graph, options.pages().stableNames(), plan, output);
    return new Linked(
        stable.files().isEmpty() ? output : Output.all(List.of(output, stable)), plan, bytes);
  }

  /** Their legacy chunks. A file that has one in both forms gets that of the module. */
  private Map<String, String> pathsOf(Set<Unit> units) {
    Map<String, String> paths = new TreeMap<>();
    for (Unit unit : units) {
      if (unit.form() == Form.MODULE || !paths.containsKey(unit.path())) {
        paths.put(unit.path(), requireNonNull(chunks.get(unit)).path());
      }
    }
    return paths;
  }

  /** The files that stand for each of the app's own in the legacy build. */
  private Map<String, List<String>> standIns() {
    Map<String, List<String>> files = new TreeMap<>();
    chunks.forEach(
        (unit, draft) ->
            files.computeIfAbsent(unit.path(), _ -> new ArrayList<>()).add(draft.path()));
    starters.forEach(
        (start, draft) ->
            files.computeIfAbsent(start.worker().path(), _ -> new ArrayList<>()).add(draft.path()));
    return files;
  }

  /** The legacy file that stands for what a link names, if its literal is to name that instead. */
  private @Nullable Draft destination(Link link) {
    List<Unit> targets = graph.targets(link);
    if (link.resolved().kind() != Resolved.Kind.FILE || targets.isEmpty()) {
      return null;
    }
    Unit target = targets.getFirst();
    return link.startsWorker() && chunks.containsKey(target)
        ? starter(target, link.startsServiceWorker())
        : chunks.get(target);
  }

  private void draftChunk(Unit unit, Draft draft) {
    unit.compiled().identify(draft.inputs());
    maps.identify(unit.chunk(), unit.compiled(), draft);
    List<@Nullable Draft> destinations = new ArrayList<>();
    for (Link link : unit.links()) {
      Draft destination = destination(link);
      destinations.add(destination);
      if (destination != null) {
        draft.names(destination);
      } else if (link.resolved().kind() == Resolved.Kind.FILE) {
        draft.dependsOn(UrlPaths.relative(unit.path(), link.resolved().file()));
      } else {
        draft.dependsOn("");
      }
    }
    writers.put(draft, () -> writeChunk(unit, draft, destinations));
  }

  private Output writeChunk(Unit unit, Draft draft, List<@Nullable Draft> destinations) {
    References references = new References(unit);
    for (int i = 0; i < destinations.size(); i++) {
      Link link = unit.links().get(i);
      Draft destination = destinations.get(i);
      if (link.isImport() && link.resolved().kind() == Resolved.Kind.FILE) {
        references.importFrom(
            link, destination == null ? link.resolved().file() : destination.path());
      } else if (destination != null) {
        references.rename(link, destination.path());
      }
    }
    return maps.finish(unit.chunk(), unit.compiled(), references.edits(), draft.path())
        .at(draft.path());
  }

  /** What is lowered in place keeps its literals, since every browser runs it. */
  private Redirects redirectsOf(Set<Unit> twinned) {
    Redirects redirects = new Redirects();
    twinned.forEach(unit -> redirects.scripts().put(unit.path(), chunks.get(unit)));
    graph
        .unlinked()
        .workers()
        .forEach(it -> redirects.workers().put(it.path(), starter(it, false)));
    graph
        .unlinked()
        .serviceWorkers()
        .forEach(it -> redirects.serviceWorkers().put(it.path(), starter(it, true)));
    for (Link link :
        new Realm(new LinkedHashSet<>(graph.units(Form.PAGE_SCRIPT))).workerLinks().toList()) {
      Draft starter = destination(link);
      if (starter != null) {
        (link.startsServiceWorker() ? redirects.serviceWorkers() : redirects.workers())
            .put(link.resolved().file(), starter);
      }
    }
    return redirects;
  }

  /** It lies beside the worker, so that relative URLs and a service worker's scope still hold. */
  private Draft starter(Unit worker, boolean service) {
    Start key = new Start(worker, service);
    Draft starter = starters.get(key);
    if (starter != null) {
      return starter;
    }
    Draft chunk = requireNonNull(chunks.get(worker));
    String stem = UrlPaths.withoutExtension(worker.path());
    // Browsers look for a service worker's updates at its old URL.
    starter =
        service
            ? new Draft(stem + "-legacy", false)
            : new Draft(Urls.folder(stem) + "polyfills-" + Urls.name(stem) + "-legacy", true);
    starters.put(key, starter);
    Realm realm = Realm.ofWorker(graph, worker);
    starter.dependsOn(Loader.startWorker("", worker.form() == Form.MODULE));
    starter.names(chunk);
    Redirects redirects = new Redirects();
    for (Unit script : graph.unlinked().lazyScripts()) {
      if (script != worker && realm.units().contains(script) && chunks.containsKey(script)) {
        redirects.scripts().put(script.path(), chunks.get(script));
      }
    }
    Polyfills code = requireNonNull(merged.ofWorkers().get(worker));
    draftPolyfills(
        starter,
        code.script(),
        code,
        Urls.folder(stem),
        realm.needsTable() ? modulesOf(realm) : Map.of(),
        redirects,
        () -> Loader.startWorker(Urls.name(chunk.path()), worker.form() == Form.MODULE));
    return starter;
  }

  /** The legacy chunks of the modules that a realm may import by their own names. */
  private Map<String, Draft> modulesOf(Realm realm) {
    Map<String, Draft> table = new TreeMap<>();
    for (Unit unit : realm.units()) {
      Draft chunk = chunks.get(unit);
      if (chunk != null && unit.form() == Form.MODULE && !unit.chunk().isInline()) {
        table.put(unit.path(), chunk);
      }
    }
    return table;
  }

  /**
   * With no {@code contents}, the file is a part of another and is not listed among the polyfills.
   */
  private void draftPolyfills(
      Draft draft,
      Blob code,
      @Nullable Polyfills contents,
      String folder,
      Map<String, Draft> table,
      Redirects redirects,
      Supplier<String> last) {
    draft.inputs().update(code.hash().bytes());
    draft.dependsOn(BrowserScripts.text("loader/trusted-urls.js"));
    redirects.identify(draft, folder);
    table.forEach(
        (path, chunk) -> {
          draft.dependsOn(Urls.name(path));
          draft.names(chunk);
        });
    writers.put(
        draft,
        () -> {
          Map<String, String> paths = new TreeMap<>();
          table.forEach(
              (path, chunk) ->
                  paths.put(
                      UrlPaths.relative(draft.path(), path),
                      UrlPaths.relative(draft.path(), chunk.path())));
          String loading = redirects.statement(draft) + last.get();
          String tail =
              Loader.files(paths)
                  + (loading.isEmpty()
                      ? ""
                      : BrowserScripts.text("loader/trusted-urls.js") + loading);
          NewFile alone = new NewFile.Shared(code);
          NewFile file = tail.isEmpty() ? alone : alone.plus("\n" + tail);
          return contents == null
              ? Output.file(draft.path(), file)
              : Output.polyfills(draft.path(), file, contents);
        });
  }
}
