package dev.weir.pipeline.merge;

import dev.weir.compiler.chunk.ChunkResult;
import dev.weir.event.Problem;
import dev.weir.pipeline.discover.Chunk;
import dev.weir.pipeline.discover.ChunkGraph;
import dev.weir.pipeline.discover.Form;
import dev.weir.pipeline.discover.Unit;
import dev.weir.pipeline.polyfill.ChunkNeeds;
import dev.weir.pipeline.polyfill.Host;
import dev.weir.pipeline.polyfill.PolyfillMerge;
import dev.weir.pipeline.polyfill.PolyfillSettings;
import dev.weir.pipeline.polyfill.Polyfills;
import dev.weir.pipeline.polyfill.SplitPolyfills;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Asks for the polyfills of a realm, and places the warnings that come with them. */
record RealmPolyfills(
    PolyfillMerge merge, PolyfillSettings settings, ChunkGraph graph, Consumer<Problem> warnings) {

  Polyfills legacy(Host host, Realm realm) {
    return merge(host, legacyNeeds(realm));
  }

  SplitPolyfills split(Host host, Realm pages, ModernNeeds.Found found) {
    return merge.split(
        host, legacyNeeds(pages), legacyNeeds(found.workers()), found.required(), settings);
  }

  private static List<ChunkNeeds> legacyNeeds(Realm realm) {
    // A script that is lowered in place carries its own helpers.
    return needs(realm, unit -> unit, unit -> unit.form() != Form.PAGE_SCRIPT);
  }

  /**
   * Polyfills for the modern build.
   *
   * @param changed gives the new form of a chunk, if it changes
   */
  Polyfills modern(Host host, Realm realm, Function<Unit, @Nullable Unit> changed) {
    return merge(host, needs(realm, changed, _ -> false));
  }

  List<String> gateChecks(
      Realm realm, boolean afterModernPolyfills, Function<Unit, @Nullable Unit> changed) {
    return merge.gateChecks(needs(realm, changed, _ -> false), afterModernPolyfills, settings);
  }

  private Polyfills merge(Host host, List<ChunkNeeds> needs) {
    Polyfills polyfills = merge.merge(host, needs, settings);
    for (Polyfills.Notice notice : polyfills.notices()) {
      Chunk chunk = graph.find(notice.chunk());
      warnings.accept(
          chunk == null
              ? Problem.of(graph.folder().root(), notice.message())
              : chunk.problem(notice.offset(), notice.message()));
    }
    return polyfills;
  }

  private static List<ChunkNeeds> needs(
      Realm realm, Function<Unit, @Nullable Unit> compiledAs, Predicate<Unit> sharesHelpers) {
    List<ChunkNeeds> needs = new ArrayList<>();
    for (Unit unit : realm.units()) {
      ChunkResult facts = unit.facts();
      Unit compiled = compiledAs.apply(unit);
      needs.add(
          new ChunkNeeds(
              unit.path(),
              facts.needs().uses(),
              sharesHelpers.test(unit) ? facts.needs().helpers() : List.of(),
              compiled == null ? List.of() : compiled.facts().needs().helperUses()));
    }
    needs.sort(Comparator.comparing(ChunkNeeds::path));
    return needs;
  }
}
