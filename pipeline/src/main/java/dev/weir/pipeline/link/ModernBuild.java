package dev.weir.pipeline.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.config.PageOptions.PublicPath;
import dev.weir.pipeline.discover.AppSettings;
import dev.weir.pipeline.discover.Chunk;
import dev.weir.pipeline.discover.ChunkGraph;
import dev.weir.pipeline.discover.Form;
import dev.weir.pipeline.discover.Link;
import dev.weir.pipeline.discover.ModernChunks;
import dev.weir.pipeline.discover.Unit;
import dev.weir.pipeline.discover.UrlPaths;
import dev.weir.pipeline.pages.Resolved;
import dev.weir.pipeline.pages.Urls;
import dev.weir.pipeline.polyfill.Host;
import dev.weir.pipeline.polyfill.Polyfills;
import dev.weir.pipeline.script.Code;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The changes to an app's modern build, whose chunks keep their names. */
final class ModernBuild {
  private static final String STRICT = "\"use strict\";";

  private final ChunkGraph graph;
  private final AppSettings settings;
  private final ModernChunks modern;
  private final RealmPolyfills polyfills;
  private final ChunkMaps maps;
  private final Outputs outputs;
  private final Map<Chunk, Unit> changed = new HashMap<>();
  private final Map<String, String> inlineModules = new TreeMap<>();
  private List<String> pagePolyfills = List.of();

  ModernBuild(
      ChunkGraph graph,
      AppSettings settings,
      ModernChunks modern,
      RealmPolyfills polyfills,
      ChunkMaps maps,
      Outputs outputs) {
    this.graph = graph;
    this.settings = settings;
    this.modern = modern;
    this.polyfills = polyfills;
    this.maps = maps;
    this.outputs = outputs;
  }

  /** Adds the changed chunks and the modern polyfills to the outputs. */
  void link(Set<Unit> workers, Realm pages, String folder) {
    for (Chunk chunk : graph.chunks()) {
      Unit unit = modern.factsOf(chunk);
      if (unit != null && modern.mustChange(unit)) {
        change(unit);
      }
    }
    Map<Chunk, String> workerPolyfills = new HashMap<>();
    for (Unit worker : workers) {
      String stem = UrlPaths.withoutExtension(worker.path());
      String prefix = Urls.folder(stem) + "polyfills-" + Urls.name(stem);
      for (String path : addPolyfills(Host.MODERN_WORKER, Realm.ofWorker(graph, worker), prefix)) {
        String url = Code.string("./" + Urls.encode(Urls.name(path)));
        workerPolyfills.put(
            worker.chunk(),
            worker.form() == Form.MODULE ? "import" + url + ";" : "importScripts(" + url + ");");
        change(worker);
      }
    }
    if (pages.loadsModules()) {
      pagePolyfills = addPolyfills(Host.MODERN_PAGE, pages, folder + "polyfills");
    }
    for (Chunk chunk : graph.chunks()) {
      Unit unit = changed.get(chunk);
      if (unit != null) {
        write(unit, workerPolyfills.getOrDefault(chunk, ""));
      }
    }
  }

  List<String> pagePolyfills() {
    return pagePolyfills;
  }

  Map<String, String> inlineModules() {
    return inlineModules;
  }

  private void change(Unit facts) {
    Unit compiled = graph.unit(facts.chunk(), Form.MODERN);
    if (compiled != null || !settings.options().renderLegacyChunks()) {
      changed.put(facts.chunk(), compiled == null ? facts : compiled);
    }
  }

  /** The new form of a chunk, if it changes. */
  @Nullable Unit changedForm(Unit unit) {
    return unit.form() == Form.PAGE_SCRIPT ? unit : changed.get(unit.chunk());
  }

  private List<String> addPolyfills(Host host, Realm realm, String prefix) {
    Polyfills code = polyfills.modern(host, realm, this::changedForm);
    if (code.code().length == 0) {
      return List.of();
    }
    Draft draft = new Draft(prefix, true);
    draft.inputs().update(code.code());
    Draft.nameAll(List.of(draft));
    outputs.files.put(draft.path(), code.code());
    outputs.polyfills.put(draft.path(), code);
    return List.of(draft.path());
  }

  private void write(Unit unit, String prelude) {
    References references = new References(unit);
    PublicPath publicPath = settings.options().pages().publicPath();
    for (Link link : unit.links()) {
      if (publicPath != null
          && !unit.chunk().isInline()
          && link.isImport()
          && link.resolved().kind() == Resolved.Kind.FILE
          && link.reference().specifier().contains(publicPath.placeholder())) {
        references.importFrom(link, link.resolved().file());
      }
    }
    if (!prelude.isEmpty()) {
      String code = new String(unit.compiled().code(), UTF_8);
      int start = code.startsWith("#!") ? code.indexOf('\n') + 1 : 0;
      boolean strict = code.replace('\'', '"').startsWith(STRICT, start);
      references.edits().replace(start, start, strict ? STRICT + prelude : prelude);
    }
    byte[] code = maps.finish(unit.chunk(), unit.compiled(), references.edits(), unit.path());
    if (unit.chunk().isInline()) {
      inlineModules.put(unit.path(), new String(code, UTF_8));
    } else {
      outputs.files.put(unit.path(), code);
    }
    LinkWarnings.ofCompiler(unit.chunk(), unit.facts(), outputs);
  }
}
