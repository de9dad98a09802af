package dev.weir.pipeline;

import dev.weir.event.BuildEvent;
import dev.weir.pipeline.Observer.Stage;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * One app on its way through the stages: the events so far, and after them the value that it has
 * become. They share one Flux, so that a subscriber's demand for events paces the work.
 */
final class AppFlow<T> {
  private final Threads threads;
  private final Flux<Item<T>> items;

  /** Either of the two. */
  private record Item<T>(@Nullable BuildEvent event, @Nullable T value) {}

  private AppFlow(Threads threads, Flux<Item<T>> items) {
    this.threads = threads;
    this.items = items;
  }

  static <T> AppFlow<T> of(Threads threads, T value) {
    return after(threads, Flux.empty(), () -> value);
  }

  /** Events, and a value that is known once they have ended. */
  static <T> AppFlow<T> after(Threads threads, Flux<BuildEvent> events, Supplier<T> value) {
    return new AppFlow<>(
        threads,
        events
            .map(event -> new Item<T>(event, null))
            .concatWith(Mono.fromSupplier(() -> new Item<>(null, value.get()))));
  }

  /** Passes the value through a stage. */
  <R> AppFlow<R> then(Stage stage, Function<T, R> work) {
    return thenFlow(
        value ->
            new AppFlow<>(
                threads, threads.run(stage, () -> new Item<>(null, work.apply(value))).flux()));
  }

  /** Passes it through steps that have events of their own. */
  <R> AppFlow<R> thenFlow(Function<T, AppFlow<R>> steps) {
    return new AppFlow<>(
        threads,
        items.concatMap(
            item ->
                item.value == null
                    ? Mono.just(new Item<R>(item.event, null))
                    : steps.apply(item.value).items));
  }

  /** Adds events about the value. */
  AppFlow<T> tell(Function<T, List<? extends BuildEvent>> events) {
    return thenFlow(value -> after(threads, Flux.fromIterable(events.apply(value)), () -> value));
  }

  Flux<BuildEvent> events() {
    return items.mapNotNull(Item::event);
  }
}
