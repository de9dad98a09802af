package dev.weir.pipeline.link;

import dev.weir.compiler.chunk.ChunkResult;
import dev.weir.config.options.PageOptions.PassThrough;
import dev.weir.event.Problem;
import dev.weir.pipeline.discover.AppSettings;
import dev.weir.pipeline.discover.Chunk;
import dev.weir.pipeline.discover.ChunkGraph;
import dev.weir.pipeline.discover.Link;
import dev.weir.pipeline.discover.Unit;
import dev.weir.pipeline.urls.Resolved;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Says which references and scripts will not work in old browsers, and why. */
final class LinkWarnings {
  private LinkWarnings() {}

  static Output ofCompiler(Chunk chunk, ChunkResult facts) {
    return Output.warnings(
        facts.warnings().stream().map(it -> chunk.problem(it.offset(), it.message())).toList());
  }

  /** Of the scripts that could not be compiled, and that nothing is known to load. */
  static Output ofStrays(ChunkGraph graph, Set<Unit> inUse) {
    List<Chunk> strays = new ArrayList<>(graph.chunks());
    strays.removeIf(chunk -> chunk.fault() == null || chunk.isInline());
    if (!strays.isEmpty()) {
      inUse.forEach(unit -> unit.links().forEach(link -> strays.removeAll(link.chunks())));
    }
    return Output.warnings(
        strays.stream()
            .map(Chunk::fault)
            .filter(Objects::nonNull)
            .map(
                it ->
                    new Problem(
                        it.file(),
                        it.line(),
                        it.column(),
                        it.message() + ". No page or chunk names this file, so it stays as it is.",
                        it.excerpt()))
            .toList());
  }

  static Output ofLinks(Unit unit, AppSettings settings) {
    List<Problem> warnings = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    PassThrough passThrough = settings.options().pages().passThrough();
    for (Link link : unit.links()) {
      if (link.isPreload()) {
        continue;
      }
      String specifier = link.reference().specifier();
      boolean passed = link.isImport() && passThrough != null && passThrough.matches(specifier);
      if (passed && passThrough != null && passThrough.showLog()) {
        notes.add("passed through: \"" + specifier + "\" in " + unit.path());
      }
      String message = messageFor(link, passed, settings.options().renderLegacyChunks());
      if (!message.isEmpty()) {
        warnings.add(
            unit.chunk()
                .problem(link.reference().sourceStart(), '"' + specifier + "\" " + message));
      }
    }
    return new Output(Map.of(), Map.of(), warnings, notes);
  }

  private static String messageFor(Link link, boolean passed, boolean legacyBuild) {
    Resolved.Kind kind = link.resolved().kind();
    String specifier = link.reference().specifier();
    if (kind == Resolved.Kind.NOWHERE && !passed) {
      return link.isImport() && !specifier.startsWith(".") && !specifier.startsWith("/")
          ? "leads nowhere: no import map names it. Bundle it, map it, or list its library in"
              + " passThrough."
          : "leads nowhere: the folder has no such file. If it is served under another URL, set"
              + " \"base\".";
    }
    if (legacyBuild && kind == Resolved.Kind.EXTERNAL && !link.reference().type().equals("json")) {
      return "lies outside the folder, so weir cannot lower it, and the legacy build loads it as it"
          + " is. Put a copy in the folder.";
    }
    if (legacyBuild && link.isImport() && kind == Resolved.Kind.FILE && link.chunks().isEmpty()) {
      return link.resolved().file().endsWith(".json")
          ? ""
          : "is neither JavaScript nor a .json file, so the legacy build cannot import it. Have the"
              + " bundler include it.";
    }
    return "";
  }
}
