package dev.weir.pipeline;

import dev.weir.event.BuildEvent;
import dev.weir.event.Totals;
import java.time.Duration;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Sums up the events of one build, from the moment it is made. */
final class Tally {
  private final long start = System.nanoTime();
  private Totals totals = Totals.ZERO;
  private int apps;
  private int warnings;
  private int errors;

  /** The events, then the caches' warnings, then the sum of them all. */
  Flux<BuildEvent> finish(Flux<BuildEvent> events, Engine engine) {
    return events
        .concatWith(Flux.defer(() -> Flux.fromIterable(engine.takeWarnings())))
        .doOnNext(this::count)
        .concatWith(Mono.fromSupplier(this::finished));
  }

  private void count(BuildEvent event) {
    if (event instanceof BuildEvent.AppBuilt built) {
      apps++;
      totals = totals.plus(built.totals());
    }
    warnings += event instanceof BuildEvent.Warned ? 1 : 0;
    errors += event instanceof BuildEvent.Failed ? 1 : 0;
  }

  private BuildEvent finished() {
    return new BuildEvent.Finished(
        apps, totals, warnings, errors, Duration.ofNanos(System.nanoTime() - start));
  }
}
