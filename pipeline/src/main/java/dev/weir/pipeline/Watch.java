package dev.weir.pipeline;

import dev.weir.event.BuildEvent;
import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import dev.weir.event.Totals;
import dev.weir.pipeline.discover.App;
import dev.weir.pipeline.discover.OutputFolders;
import dev.weir.pipeline.pages.FinishedApp;
import dev.weir.pipeline.watch.Changes;
import dev.weir.pipeline.watch.WatchedFolder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * Builds all apps, and then each one again when it changes. A newer change cancels the wait or the
 * build that an older one began.
 *
 * <p>No bundler says when it has finished writing. A short quiet is enough for an app that then
 * builds as cleanly as before. One with a new error or warning may just be half written, so it is
 * published or reported only after a longer quiet.
 */
final class Watch {
  private static final Duration SHORT_QUIET = Duration.ofMillis(25);
  private static final Duration LONG_QUIET = Duration.ofSeconds(1);

  private final Engine engine;
  private final Map<Path, Set<String>> knownWarnings = new ConcurrentHashMap<>();

  private Watch(Engine engine) {
    this.engine = engine;
  }

  /** Never completes. Each build's events come together, and end with its {@code Finished}. */
  static Flux<BuildEvent> run(Request request) {
    return Flux.using(
            () -> new Engine(request),
            engine ->
                Flux.using(
                    Changes::new,
                    changes ->
                        engine.threads.fatalErrors.end(new Watch(engine).watch(changes, request)),
                    Changes::close),
            Engine::close)
        .subscribeOn(Schedulers.boundedElastic(), false);
  }

  private Flux<BuildEvent> watch(Changes changes, Request request) {
    Path out = request.configuration().run().out();
    Set<Path> outputs = out == null ? Set.of() : Set.of(OutputFolders.real(out));
    List<App> ready = new ArrayList<>();
    List<BuildEvent> waiting = new ArrayList<>();
    List<Flux<List<BuildEvent>>> rebuilds = new ArrayList<>();
    for (App app : engine.apps(false)) {
      WatchedFolder folder = new WatchedFolder(app.input(), outputs);
      rebuilds.add(changes.watch(folder).switchMap(_ -> rebuild(app, folder)));
      if (folder.isBuildable()) {
        ready.add(app);
      } else {
        waiting.add(new BuildEvent.Noted("Waiting for the bundler to write " + app.input()));
      }
    }
    changes.start();
    return Flux.concat(
        Flux.fromIterable(waiting),
        ready.isEmpty() ? Flux.empty() : build(ready),
        Flux.fromIterable(rebuilds)
            .flatMap(builds -> builds, rebuilds.size(), 1)
            .concatMapIterable(events -> events, 1));
  }

  /** An app that fails does not stop the rest. */
  private Flux<BuildEvent> build(List<App> apps) {
    boolean keepGoing = engine.request.configuration().run().keepGoing();
    return build(apps, keepGoing ? Build.Loss.CHUNK : Build.Loss.APP, this::remember);
  }

  private Flux<BuildEvent> build(List<App> apps, Build.Loss loss, Consumer<FinishedApp> check) {
    return Flux.defer(() -> new Tally().finish(Build.of(engine, apps, loss, check), engine));
  }

  private Mono<List<BuildEvent>> rebuild(App app, WatchedFolder folder) {
    Mono<List<BuildEvent>> regardless =
        Mono.delay(LONG_QUIET).then(build(List.of(app)).collectList());
    return Mono.delay(SHORT_QUIET)
        .filter(_ -> folder.isBuildable())
        .flatMap(_ -> build(List.of(app), Build.Loss.APP, this::requireNoNewWarning).collectList())
        .flatMap(
            events ->
                events.stream().anyMatch(event -> event instanceof BuildEvent.Failed)
                    ? regardless.map(second -> withWorkOf(events, second))
                    : Mono.just(events));
  }

  /** What a dropped attempt transpiled is in the cache by now, but was part of this build. */
  private static List<BuildEvent> withWorkOf(List<BuildEvent> attempt, List<BuildEvent> build) {
    Set<String> transpiled = new HashSet<>();
    for (BuildEvent event : attempt) {
      if (event instanceof BuildEvent.ChunkReady chunk && !chunk.cached()) {
        transpiled.add(chunk.chunk());
      }
    }
    Totals more = Totals.ZERO;
    List<BuildEvent> events = new ArrayList<>();
    for (BuildEvent event : build) {
      if (event instanceof BuildEvent.ChunkReady it
          && it.cached()
          && transpiled.contains(it.chunk())) {
        more = more.plus(new Totals(0, 1, 0, 0, 0, 0));
        events.add(new BuildEvent.ChunkReady(it.app(), it.chunk(), it.bytes(), false));
      } else if (event instanceof BuildEvent.AppBuilt it) {
        events.add(
            new BuildEvent.AppBuilt(it.app(), it.out(), it.totals().plus(more), it.cspHashes()));
      } else if (event instanceof BuildEvent.Finished it && it.apps() > 0) {
        events.add(
            new BuildEvent.Finished(
                it.apps(), it.totals().plus(more), it.warnings(), it.errors(), it.time()));
      } else {
        events.add(event);
      }
    }
    return events;
  }

  private void remember(FinishedApp app) {
    knownWarnings.put(app.linked().folder().root(), messagesOf(app));
  }

  private void requireNoNewWarning(FinishedApp app) {
    Set<String> known = knownWarnings.getOrDefault(app.linked().folder().root(), Set.of());
    if (!known.containsAll(messagesOf(app))) {
      throw new BuildException(Problem.of(app.linked().folder().root(), "may be half written"));
    }
    remember(app);
  }

  private static Set<String> messagesOf(FinishedApp app) {
    return app.output().warnings().stream().map(Problem::message).collect(Collectors.toSet());
  }
}
