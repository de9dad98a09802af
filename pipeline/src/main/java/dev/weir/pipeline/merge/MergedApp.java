package dev.weir.pipeline.merge;

import dev.weir.event.Problem;
import dev.weir.pipeline.discover.App;
import dev.weir.pipeline.discover.Chunk;
import dev.weir.pipeline.discover.ChunkGraph;
import dev.weir.pipeline.discover.Unit;
import dev.weir.pipeline.polyfill.Polyfills;
import dev.weir.pipeline.polyfill.SplitPolyfills;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An app whose chunks are all compiled, with the polyfills for each of its realms.
 *
 * @param legacy null if there is no legacy build
 */
public record MergedApp(
    App app,
    ChunkGraph graph,
    Realm pages,
    Modern modern,
    @Nullable Legacy legacy,
    List<Problem> warnings) {

  /**
   * The modern build.
   *
   * @param changed the new form of each chunk that changes
   * @param inPlace the classic scripts that change for all browsers
   * @param ofWorkers of those workers that need some
   */
  public record Modern(
      Map<Chunk, Unit> changed,
      List<Unit> inPlace,
      @Nullable Polyfills ofPages,
      Map<Unit, Polyfills> ofWorkers) {}

  /**
   * The legacy build.
   *
   * @param units all that get a legacy chunk
   * @param twinned the classic scripts of pages among them
   * @param ofPages null if no page runs anything
   * @param split the same, for browsers with modules
   */
  public record Legacy(
      Set<Unit> units,
      Set<Unit> twinned,
      @Nullable Polyfills ofPages,
      Map<Unit, Polyfills> ofWorkers,
      SplitPolyfills split,
      BrowserNeeds needs) {}
}
