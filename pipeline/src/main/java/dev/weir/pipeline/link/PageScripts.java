package dev.weir.pipeline.link;

import dev.weir.pipeline.discover.ChunkGraph;
import dev.weir.pipeline.discover.ScriptText;
import dev.weir.pipeline.discover.Unit;
import dev.weir.pipeline.merge.MergedApp;
import dev.weir.pipeline.polyfill.Polyfills;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The classic scripts of pages. Where no twin can be chosen, one is lowered in place for all
 * browsers.
 */
final class PageScripts {
  private static final List<String> SIGNS_OF_LOADING = List.of("script", "Script", "Worker");

  private PageScripts() {}

  static InPlace lowerInPlace(MergedApp app, ChunkMaps maps) {
    List<InPlace> all = new ArrayList<>();
    for (Unit script : app.modern().inPlace()) {
      all.add(
          ScriptText.isUtf8(script.chunk().text())
              ? InPlace.of(script, new Edits(), maps)
              : new InPlace(
                  Output.warning(
                      app.graph().folder().root().resolve(script.path()),
                      "is not in UTF-8, so weir cannot lower it without harm to its text. Convert it."),
                  Map.of()));
    }
    return InPlace.all(all);
  }

  /**
   * The scripts that must not run before the gate: they need its polyfills, or load legacy files.
   */
  static Set<String> gated(ChunkGraph graph, @Nullable Polyfills polyfills, boolean redirecting) {
    Set<String> causes = new HashSet<>();
    if (polyfills != null) {
      polyfills.parts().stream()
          .flatMap(part -> part.causes().stream())
          .forEach(cause -> causes.addAll(cause.chunks()));
    }
    Set<String> gated = new TreeSet<>();
    for (Unit script : graph.pageScripts()) {
      if (causes.contains(script.path())
          || script.imports()
          || (redirecting && SIGNS_OF_LOADING.stream().anyMatch(script.chunk()::mentions))) {
        gated.add(script.path());
      }
    }
    return gated;
  }
}
