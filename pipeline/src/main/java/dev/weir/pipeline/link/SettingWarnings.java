package dev.weir.pipeline.link;

import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.config.options.PageOptions;
import dev.weir.event.Problem;
import dev.weir.pipeline.discover.AppSettings;
import dev.weir.pipeline.discover.ChunkGraph;
import dev.weir.pipeline.discover.Unit;
import dev.weir.pipeline.html.SourceText;
import dev.weir.pipeline.html.Tag;
import dev.weir.pipeline.site.Site;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Says which options find nothing to act on in an app, and which leave it broken in its targets.
 */
final class SettingWarnings {
  private final ChunkGraph graph;
  private final AppSettings settings;
  private final Set<Unit> units;
  private final List<Problem> warnings = new ArrayList<>();

  private SettingWarnings(ChunkGraph graph, AppSettings settings, Set<Unit> units) {
    this.graph = graph;
    this.settings = settings;
    this.units = units;
  }

  static Output of(ChunkGraph graph, AppSettings settings, Set<Unit> inUse) {
    SettingWarnings found = new SettingWarnings(graph, settings, inUse);
    PageOptions pages = settings.options().pages();
    if (pages.publicPath() != null) {
      found.checkPublicPath(pages.publicPath());
    }
    if (pages.passThrough() != null) {
      found.checkLibraries(pages.passThrough().libs());
    }
    for (String name : pages.stableNames()) {
      if (!graph.folder().has(name)) {
        found.warn("\"stableNames\" lists " + name + ", but the folder has no such file");
      }
    }
    found.checkCustomPolyfills();
    found.checkExclusions();
    found.checkLoader();
    return Output.warnings(found.warnings);
  }

  private void checkPublicPath(PageOptions.PublicPath path) {
    Site site = graph.site();
    String placeholder = path.placeholder();
    if (site.serverEntries().isEmpty()
        && site.pages().stream()
            .noneMatch(page -> page.source().units().contains(page.source().toUnits(placeholder)))
        && units.stream().noneMatch(unit -> unit.chunk().mentions(placeholder))
        && site.files().stream()
            .filter(Site::isStylesheet)
            .map(file -> SourceText.of(site.bytesOf(file)))
            .noneMatch(sheet -> sheet.units().contains(sheet.toUnits(placeholder)))) {
      warn(
          "no page, script or style sheet has the placeholder \""
              + placeholder
              + "\", so \"publicPath\" has no effect; give the bundler the same text as its base");
    }
  }

  private void checkLibraries(List<String> libraries) {
    for (String library : libraries) {
      if (units.stream()
          .flatMap(unit -> unit.links().stream())
          .noneMatch(link -> link.reference().specifier().startsWith(library + "/"))) {
        warn(
            "\"passThrough\" lists "
                + library
                + ", but no chunk imports from \""
                + library
                + "/\"");
      }
    }
  }

  private void checkCustomPolyfills() {
    for (String specifier : settings.options().polyfills().custom().keySet()) {
      if (units.stream().noneMatch(unit -> unit.chunk().mentions(specifier))) {
        warn(
            "\"customPolyfills\" has \""
                + specifier
                + "\", which has no effect until a chunk imports it");
      }
    }
  }

  private void checkExclusions() {
    if (settings.options().transform().exclude().isEmpty()) {
      return;
    }
    Set<Syntax> told = EnumSet.noneOf(Syntax.class);
    for (Unit unit : units) {
      for (Syntax syntax : AppSettings.lacking(unit.facts().needs().syntax(), Lowering.ES5)) {
        List<String> lacking = settings.targets().legacy().lackingSyntax(syntax.id());
        if (!lacking.isEmpty()
            && !settings.targets().legacyTransforms().containsKey(syntax.id())
            && told.add(syntax)) {
          warnings.add(
              Problem.of(
                  graph.folder().root().resolve(unit.path()),
                  "needs "
                      + syntax.id()
                      + " to run in "
                      + String.join(", ", lacking)
                      + ", but \"exclude\" leaves that out"));
        }
      }
    }
  }

  private void checkLoader() {
    if (settings.options().renderLegacyChunks()
        && settings.options().polyfills().externalSystemJs()
        && !graph.entries().isEmpty()
        && graph.site().serverEntries().isEmpty()
        && tags()
            .noneMatch(
                tag ->
                    tag.script() == Tag.Script.CLASSIC
                        && (tag.has("src") || tag.text.contains("System")))) {
      warn(
          "\"externalSystemJS\" leaves SystemJS out and no page loads it, so the legacy build cannot start; add its script tag, or remove the option");
    }
  }

  private Stream<Tag> tags() {
    return graph.site().pages().stream().flatMap(page -> page.tags().stream());
  }

  private void warn(String message) {
    warnings.add(Problem.of(graph.folder().root(), message));
  }
}
