package dev.weir.pipeline.link;

import static java.util.Objects.requireNonNull;

import dev.weir.compiler.chunk.Syntax;
import dev.weir.pipeline.discover.AppSettings;
import dev.weir.pipeline.discover.Chunk;
import dev.weir.pipeline.discover.ChunkGraph;
import dev.weir.pipeline.discover.Form;
import dev.weir.pipeline.discover.InputFolder;
import dev.weir.pipeline.discover.ScriptText;
import dev.weir.pipeline.discover.Survey;
import dev.weir.pipeline.discover.Unit;
import dev.weir.pipeline.explain.Causes;
import dev.weir.pipeline.explain.CausesFile;
import dev.weir.pipeline.explain.Reasons;
import dev.weir.pipeline.merge.MergedApp;
import dev.weir.pipeline.merge.Realm;
import dev.weir.pipeline.site.Site;
import dev.weir.pipeline.styles.StylePlan;
import dev.weir.pipeline.urls.Resolved;
import dev.weir.pipeline.urls.UrlPaths;
import dev.weir.pipeline.urls.Urls;
import dev.weir.storage.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The link stage: gives legacy chunks their names, and makes them name each other. */
public final class AppLinker {
  private AppLinker() {}

  public static LinkedApp link(MergedApp app, StylePlan styles, Store store) {
    ChunkGraph graph = app.graph();
    AppSettings settings = app.app().settings();
    ChunkMaps maps =
        new ChunkMaps(
            graph.folder(),
            settings.options().transform().sourcemap(),
            (from, url) -> fileAt(graph.site(), from, url),
            store);
    String folder = polyfillFolder(app.pages());
    Set<Unit> inUse = graph.inUse();

    List<Output> outputs = new ArrayList<>();
    inUse.forEach(unit -> outputs.add(LinkWarnings.ofLinks(unit, settings)));
    outputs.add(LinkWarnings.ofStrays(graph, inUse));
    outputs.add(SettingWarnings.of(graph, settings, inUse));
    MergedApp.Legacy merged = app.legacy();
    LegacyBuild.Linked legacy = merged == null ? null : LegacyBuild.link(app, merged, folder, maps);
    ModernBuild modern = ModernBuild.link(app, folder, maps);
    InPlace changes = InPlace.all(List.of(PageScripts.lowerInPlace(app, maps), modern.changes()));
    outputs.addAll(
        List.of(
            legacy == null ? Output.NONE : legacy.output(),
            Output.warnings(app.warnings()),
            changes.output()));
    Output scripts = Output.all(outputs);

    SitePlan plan =
        new SitePlan(
            settings.options().renderModernChunks(),
            legacy == null ? null : legacy.plan(),
            modern.pagePolyfills(),
            scripts.files(),
            changes.inlineCode(),
            styles);
    List<Reasons.Download> downloads =
        legacy == null
            ? List.of()
            : legacy.plan().choices().downloads(legacy.plan().polyfills(), scripts);
    return new LinkedApp(
        app.app(),
        graph.folder(),
        graph.chunks().stream().filter(AppLinker::counts).toList(),
        Output.all(
            List.of(
                scripts,
                Output.warnings(styles.warnings()),
                causes(settings, inUse, scripts, downloads, styles),
                debug(graph.folder(), settings, scripts))),
        plan.legacyChunks(),
        legacy == null ? 0 : legacy.bytes(),
        new LinkedApp.Pages(graph.site(), plan, downloads));
  }

  /** Stand-alone files keep their names and their references, and need only their source maps. */
  public static LinkedApp link(Survey.OfFiles survey, Store store) {
    InputFolder folder = survey.folder();
    AppSettings settings = survey.app().settings();
    ChunkMaps maps =
        new ChunkMaps(folder, settings.options().transform().sourcemap(), UrlPaths::follow, store);
    List<Output> outputs = new ArrayList<>(List.of(debug(folder, settings, Output.NONE)));
    Map<String, String> paths = new TreeMap<>();
    long bytes = 0;
    for (Chunk chunk : survey.compiled()) {
      ChunkMaps.Finished finished =
          maps.finish(chunk, requireNonNull(chunk.as(Form.STAND_ALONE)), new Edits(), chunk.path());
      outputs.add(finished.at(chunk.path()));
      paths.put(chunk.path(), chunk.path());
      bytes += finished.code().length();
      if (!ScriptText.isUtf8(chunk.text())) {
        outputs.add(
            Output.warning(
                folder.root().resolve(chunk.path()),
                "is not in UTF-8, so its letters beyond ASCII are lost. Convert it."));
      }
    }
    return new LinkedApp(
        survey.app(), folder, survey.compiled(), Output.all(outputs), paths, bytes, null);
  }

  private static boolean counts(Chunk chunk) {
    return !chunk.isSnippet() && !chunk.forms().isEmpty();
  }

  private static Output causes(
      AppSettings settings,
      Set<Unit> inUse,
      Output scripts,
      List<Reasons.Download> downloads,
      StylePlan styles) {
    Map<String, Set<Syntax>> syntax = new TreeMap<>();
    inUse.forEach(unit -> syntax.put(unit.path(), unit.facts().needs().syntax()));
    return Output.file(
        CausesFile.PATH,
        CausesFile.write(
            Causes.of(
                settings.options(),
                settings.targets(),
                syntax,
                scripts.polyfills(),
                downloads,
                styles.causes())));
  }

  private static Output debug(InputFolder folder, AppSettings settings, Output scripts) {
    return settings.options().transform().debug()
        ? Output.note(DebugListing.of(folder, settings, scripts.polyfills()))
        : Output.NONE;
  }

  /** Beside the first entry, which is where the bundler puts its assets. */
  private static String polyfillFolder(Realm pages) {
    return pages.units().stream()
        .filter(unit -> !unit.chunk().isInline())
        .map(unit -> Urls.folder(unit.path()))
        .findFirst()
        .orElse("");
  }

  private static @Nullable String fileAt(Site site, String from, String url) {
    Resolved resolved = site.resolveUrl(from, url);
    return resolved.kind() == Resolved.Kind.FILE ? resolved.file() : null;
  }
}
