package dev.weir.pipeline;

import dev.weir.event.BuildEvent;
import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import java.nio.file.Path;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Turns whatever went wrong into an error that names a file. */
final class Failures {
  private Failures() {}

  /** An event if the build is to go on, and otherwise its end. */
  static Mono<BuildEvent> of(Throwable error, Path file, boolean goOn) {
    BuildException named =
        named(
            error instanceof CompletionException && error.getCause() != null
                ? error.getCause()
                : error,
            file);
    return goOn ? Mono.just(new BuildEvent.Failed(named.problem())) : Mono.error(named);
  }

  /** Without a file, the error is one of the whole build. */
  static BuildException named(Throwable error, @Nullable Path file) {
    if (error instanceof BuildException known) {
      return known;
    }
    String message =
        error instanceof OutOfMemoryError
            ? (file == null ? "The build " : "") + Heap.tooLarge()
            : "weir has a fault that this input shows: " + error;
    return new BuildException(Problem.of(file, message), error);
  }
}
