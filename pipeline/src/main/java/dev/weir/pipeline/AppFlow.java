package dev.weir.pipeline;

import static java.util.Objects.requireNonNull;

import dev.weir.event.BuildEvent;
import dev.weir.pipeline.Observer.Stage;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * One app on its way through the stages: the events so far, and the value that it has become once
 * they end. So a subscriber's demand for events paces the work. It serves one subscription.
 */
record AppFlow<T>(Threads threads, Flux<BuildEvent> events, Supplier<T> value) {

  static <T> AppFlow<T> of(Threads threads, T value) {
    return new AppFlow<>(threads, Flux.empty(), () -> value);
  }

  /** Passes the value through a stage. */
  <R> AppFlow<R> then(Stage stage, Function<T, R> work) {
    AtomicReference<R> result = new AtomicReference<>();
    Mono<BuildEvent> working =
        threads.run(stage, () -> work.apply(value.get())).doOnNext(result::set).then(Mono.empty());
    return new AppFlow<>(threads, events.concatWith(working), () -> requireNonNull(result.get()));
  }

  /** Passes it through steps that have events of their own. */
  <R> AppFlow<R> thenFlow(Function<T, AppFlow<R>> steps) {
    AtomicReference<AppFlow<R>> next = new AtomicReference<>();
    Flux<BuildEvent> more =
        Flux.defer(
            () -> {
              AppFlow<R> flow = steps.apply(value.get());
              next.set(flow);
              return flow.events;
            });
    return new AppFlow<>(
        threads, events.concatWith(more), () -> requireNonNull(next.get()).value.get());
  }

  /** Adds events about the value. */
  AppFlow<T> tell(Function<T, List<? extends BuildEvent>> about) {
    return new AppFlow<>(
        threads,
        events.concatWith(Flux.defer(() -> Flux.fromIterable(about.apply(value.get())))),
        value);
  }
}
