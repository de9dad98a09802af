package dev.weir.pipeline.discover;

import dev.weir.compiler.chunk.AwaitPlan;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.Role;
import dev.weir.event.Problem;
import dev.weir.pipeline.lookup.CompiledChunk;
import dev.weir.pipeline.lookup.FileNames;
import dev.weir.pipeline.lookup.Query;
import org.jspecify.annotations.Nullable;

/**
 * One form of one chunk, to be looked up.
 *
 * @param optional whether the form is only a guess, so that a {@link ChunkException} is no error
 */
public record Task(
    Chunk chunk, Form form, Role role, boolean optional, @Nullable AwaitPlan awaitPlan) {

  static Task of(Chunk chunk, Form form, Role role) {
    return new Task(chunk, form, role, false, null);
  }

  /** A task, and what came of it. */
  public sealed interface Ended {
    Task task();
  }

  /** It has a result. */
  public record Done(Task task, CompiledChunk result) implements Ended {}

  /** An optional one has none. */
  public record Refused(Task task, Problem fault) implements Ended {}

  /** Reads the chunk, and guesses whether it needs a source map. */
  public Query query(AppSettings settings, FileNames names) {
    Boolean asked = settings.options().transform().sourcemap();
    return new Query(
        chunk.text(),
        chunk::hash,
        names,
        settings.of(this, asked == null ? chunk.seemsToHaveMap() : asked));
  }

  /** Whether the result shows a source map that {@link #query} did not see. */
  public boolean missedMap(AppSettings settings, CompiledChunk result) {
    return settings.options().transform().sourcemap() == null
        && !result.facts().sourceMapUrl().isEmpty()
        && !chunk.seemsToHaveMap();
  }
}
