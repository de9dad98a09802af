package dev.weir.pipeline.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.event.Problem;
import dev.weir.pipeline.discover.ChunkGraph;
import dev.weir.pipeline.discover.Form;
import dev.weir.pipeline.discover.ModernChunks;
import dev.weir.pipeline.discover.ScriptText;
import dev.weir.pipeline.discover.Unit;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The classic scripts of pages. A file gets a legacy twin, so that current browsers keep its bytes.
 * Where no twin can be chosen, as for an inline script, it is lowered in place for all browsers.
 */
record PageScripts(ChunkGraph graph, ModernChunks modern, ChunkMaps maps, Outputs outputs) {
  private static final List<String> SIGNS_OF_LOADING = List.of("script", "Script", "Worker");

  /** The files that need a twin. */
  Set<Unit> twinned() {
    Set<Unit> scripts = new LinkedHashSet<>(graph.pageScripts());
    scripts.addAll(graph.unlinked().lazyScripts());
    scripts.removeIf(unit -> unit.chunk().as(Form.PAGE_SCRIPT) != null || !modern.needsTwin(unit));
    return scripts;
  }

  /** Adds the changed files to the outputs, and returns the new code of inline scripts by name. */
  Map<String, String> lowerInPlace() {
    Map<String, String> inline = new TreeMap<>();
    for (Unit script : graph.units(Form.PAGE_SCRIPT)) {
      if (!modern.mustChange(script)) {
        continue;
      }
      if (!ScriptText.isUtf8(script.chunk().text())) {
        outputs.warnings.add(
            Problem.of(
                graph.folder().root().resolve(script.path()),
                "is not in UTF-8, so weir cannot lower it without harm to its text. Convert it."));
        continue;
      }
      byte[] code = maps.finish(script.chunk(), script.compiled(), new Edits(), script.path());
      if (script.chunk().isInline()) {
        inline.put(script.path(), new String(code, UTF_8));
      } else {
        outputs.files.put(script.path(), code);
      }
      LinkWarnings.ofCompiler(script.chunk(), script.facts(), outputs);
    }
    return inline;
  }

  /**
   * The scripts that must not run before the gate: they need its polyfills, or load legacy files.
   */
  Set<String> gated(LegacyBuild legacy) {
    Set<String> causes = new HashSet<>();
    for (String path : legacy.pagePolyfills()) {
      Objects.requireNonNull(outputs.polyfills.get(path)).parts().stream()
          .flatMap(part -> part.causes().stream())
          .forEach(cause -> causes.addAll(cause.chunks()));
    }
    Set<String> gated = new TreeSet<>();
    for (Unit script : graph.pageScripts()) {
      if (causes.contains(script.path())
          || script.imports()
          || (legacy.isRedirecting()
              && SIGNS_OF_LOADING.stream().anyMatch(script.chunk()::mentions))) {
        gated.add(script.path());
      }
    }
    return gated;
  }
}
