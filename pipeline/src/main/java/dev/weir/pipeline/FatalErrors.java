package dev.weir.pipeline;

import dev.weir.event.BuildEvent;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.util.context.Context;

/**
 * Ends a run when an {@link Error} strikes between its stages, such as a lack of memory. Reactor
 * throws those past the handlers further down, so the run would wait for ever.
 */
final class FatalErrors {
  /** The key of Reactor's hook for one subscription. Its global hook belongs to the program. */
  private static final String ON_DROPPED = "reactor.onErrorDropped.local";

  private final CompletableFuture<Throwable> struck = new CompletableFuture<>();

  /** {@code Mono.create} catches what is thrown as its value is handled, and signals that next. */
  <T> Mono<T> catchAfter(Mono<T> created) {
    return created.onErrorResume(
        Exceptions::isJvmFatal,
        error -> {
          struck.complete(error);
          return Mono.never();
        });
  }

  Flux<BuildEvent> end(Flux<BuildEvent> run) {
    Consumer<Throwable> onDropped =
        error -> {
          if (Exceptions.isJvmFatal(error)) {
            struck.complete(error);
          }
        };
    // Only a value cancels the run, so the error follows it.
    return run.contextWrite(Context.of(ON_DROPPED, onDropped))
        .takeUntilOther(Mono.fromFuture(struck, true))
        .concatWith(
            Mono.defer(
                () ->
                    struck.isDone()
                        ? Mono.error(Failures.named(struck.join(), null))
                        : Mono.empty()));
  }
}
