package dev.weir.pipeline.link;

import dev.weir.config.Options;
import dev.weir.config.Syntax;
import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import dev.weir.pipeline.discover.AppSettings;
import dev.weir.pipeline.discover.Chunk;
import dev.weir.pipeline.discover.ChunkGraph;
import dev.weir.pipeline.discover.Form;
import dev.weir.pipeline.discover.InputFolder;
import dev.weir.pipeline.discover.ModernChunks;
import dev.weir.pipeline.discover.ScriptText;
import dev.weir.pipeline.discover.Unit;
import dev.weir.pipeline.discover.UrlPaths;
import dev.weir.pipeline.explain.Causes;
import dev.weir.pipeline.explain.CausesFile;
import dev.weir.pipeline.link.LinkedApp.LinkedChunk;
import dev.weir.pipeline.lookup.CompiledChunk;
import dev.weir.pipeline.pages.PageException;
import dev.weir.pipeline.pages.PageWarning;
import dev.weir.pipeline.pages.Resolved;
import dev.weir.pipeline.pages.SiteOutput;
import dev.weir.pipeline.pages.SitePlan;
import dev.weir.pipeline.pages.Urls;
import dev.weir.pipeline.polyfill.Host;
import dev.weir.pipeline.polyfill.PolyfillMerge;
import dev.weir.storage.Store;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Links one app, or one set of stand-alone files. */
public final class AppLinker {
  private final ChunkGraph graph;
  private final AppSettings settings;
  private final Outputs outputs = new Outputs();
  private final ChunkMaps maps;
  private final RealmPolyfills polyfills;

  private AppLinker(ChunkGraph graph, AppSettings settings, PolyfillMerge merge, Store store) {
    this.graph = graph;
    this.settings = settings;
    maps =
        new ChunkMaps(
            graph.folder(),
            settings.options().transform().sourcemap(),
            this::fileAt,
            store,
            outputs);
    polyfills = new RealmPolyfills(merge, settings.polyfills(), graph, outputs);
  }

  /** Links an app whose survey has ended. */
  public static LinkedApp link(
      ChunkGraph graph, AppSettings settings, PolyfillMerge merge, Store store) {
    return new AppLinker(graph, settings, merge, store).link();
  }

  /** Stand-alone files keep their names and their references, and need only their source maps. */
  public static LinkedApp linkStandAlone(
      InputFolder folder, List<Chunk> chunks, AppSettings settings, Store store) {
    Outputs outputs = new Outputs();
    ChunkMaps maps =
        new ChunkMaps(
            folder, settings.options().transform().sourcemap(), UrlPaths::follow, store, outputs);
    for (Chunk chunk : chunks) {
      CompiledChunk compiled = chunk.as(Form.STAND_ALONE);
      if (compiled != null) {
        byte[] code = maps.finish(chunk, compiled, new Edits(), chunk.path());
        outputs.files.put(chunk.path(), code);
        outputs.legacyPaths.put(chunk.path(), chunk.path());
        outputs.legacyBytes += code.length;
        LinkWarnings.ofCompiler(chunk, compiled.facts(), outputs);
        if (!ScriptText.isUtf8(chunk.text())) {
          outputs.warnings.add(
              Problem.of(
                  folder.root().resolve(chunk.path()),
                  "is not in UTF-8, so its letters beyond ASCII are lost. Convert it."));
        }
      }
    }
    return linked(folder, settings, chunks, outputs, Set.of(), List.of());
  }

  private LinkedApp link() {
    Options options = settings.options();
    ModernChunks modernChunks = new ModernChunks(graph, settings);
    Set<Unit> inUse = graph.inUse();
    Set<Unit> workers = new LinkedHashSet<>();
    new Realm(inUse).workerLinks().forEach(link -> workers.addAll(graph.targets(link)));
    Realm pages = Realm.ofPages(graph, workers);
    workers.addAll(graph.unlinked().allWorkers());
    String folder = polyfillFolder(pages);
    inUse.forEach(unit -> LinkWarnings.ofLinks(unit, settings, outputs));

    PageScripts scripts = new PageScripts(graph, modernChunks, maps, outputs);
    LegacyBuild legacy = new LegacyBuild(graph, polyfills, maps, outputs);
    if (options.renderLegacyChunks()) {
      legacy.link(scripts.twinned(), pages, folder);
    }
    Map<String, String> inlineCode = scripts.lowerInPlace();
    ModernBuild modern = new ModernBuild(graph, settings, modernChunks, polyfills, maps, outputs);
    if (options.renderModernChunks()) {
      modern.link(workers, pages, folder);
    }
    inlineCode.putAll(modern.inlineModules());

    SitePlan.Legacy legacyPlan = null;
    if (options.renderLegacyChunks()) {
      SitePlan.Needs needs = new ModernNeeds(graph, settings, polyfills, modern).find();
      legacyPlan =
          new SitePlan.Legacy(
              folder,
              outputs.legacyPaths,
              legacy.twins(),
              legacy.standIns(),
              legacy.pagePolyfills(),
              options.renderModernChunks() && !needs.builtIns().isEmpty()
                  ? polyfills.modern(Host.POLYFILLS_ONLY, pages, modern::changedForm).code()
                  : new byte[0],
              scripts.gated(legacy),
              needs);
    }
    SiteOutput site =
        writePages(
            new SitePlan(
                options.renderModernChunks(),
                legacyPlan,
                modern.pagePolyfills(),
                Collections.unmodifiableMap(outputs.files),
                inlineCode));
    Set<String> last = new LinkedHashSet<>(site.pages().keySet());
    last.addAll(StaleTwins.renew(graph.folder(), site.pages().keySet(), outputs));
    noteCauses(inUse);
    return linked(graph.folder(), settings, graph.chunks(), outputs, last, site.cspHashes());
  }

  private void noteCauses(Set<Unit> inUse) {
    Map<String, Set<Syntax>> syntax = new TreeMap<>();
    inUse.forEach(unit -> syntax.put(unit.path(), unit.facts().syntax()));
    outputs.files.put(
        CausesFile.PATH,
        CausesFile.write(
            Causes.of(settings.options(), settings.targets(), syntax, outputs.polyfills)));
  }

  private SiteOutput writePages(SitePlan plan) {
    SiteOutput site;
    try {
      site = graph.site().write(plan);
    } catch (PageException e) {
      throw new BuildException(
          Problem.of(graph.folder().root().resolve(e.file()), String.valueOf(e.getMessage())));
    }
    outputs.files.putAll(site.assets());
    outputs.files.putAll(site.pages());
    for (PageWarning warning : site.warnings()) {
      outputs.warnings.add(
          new Problem(
              graph.folder().root().resolve(warning.file()),
              warning.line(),
              0,
              warning.message(),
              ""));
    }
    return site;
  }

  /** Beside the first entry, which is where the bundler puts its assets. */
  private static String polyfillFolder(Realm pages) {
    return pages.units().stream()
        .filter(unit -> !unit.chunk().isInline())
        .map(unit -> Urls.folder(unit.path()))
        .findFirst()
        .orElse("");
  }

  private @Nullable String fileAt(String from, String url) {
    Resolved resolved = graph.site().resolveUrl(from, url);
    return resolved.kind() == Resolved.Kind.FILE ? resolved.file() : null;
  }

  private static LinkedApp linked(
      InputFolder folder,
      AppSettings settings,
      List<Chunk> chunks,
      Outputs outputs,
      Set<String> pages,
      List<String> cspHashes) {
    Map<String, String> legacyPaths = outputs.legacyPaths;
    List<LinkedChunk> linked = new ArrayList<>();
    for (Chunk chunk : chunks) {
      for (Form form : Form.values()) {
        CompiledChunk compiled = chunk.as(form);
        if (compiled != null && !chunk.isSnippet()) {
          linked.add(
              new LinkedChunk(
                  chunk.path(),
                  chunk.file(),
                  legacyPaths.get(chunk.path()),
                  compiled.facts(),
                  chunk.transpiled()));
          break;
        }
      }
    }
    if (settings.options().transform().debug()) {
      outputs.notes.add(DebugListing.of(folder, settings, outputs.polyfills));
    }
    return new LinkedApp(
        folder,
        settings,
        linked,
        outputs.files,
        pages,
        outputs.polyfills,
        outputs.legacyBytes,
        cspHashes,
        List.copyOf(outputs.warnings),
        List.copyOf(outputs.notes));
  }
}
