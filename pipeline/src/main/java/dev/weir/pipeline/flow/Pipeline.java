package dev.weir.pipeline.flow;

import dev.weir.config.ConfigException;
import dev.weir.config.RunOptions;
import dev.weir.event.BuildEvent;
import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import dev.weir.pipeline.chunk.ChunkException;
import dev.weir.pipeline.discover.OutputFolders;
import dev.weir.pipeline.discover.Task;
import dev.weir.pipeline.flow.Observer.Stage;
import dev.weir.pipeline.link.LinkedApp;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * One build: discover, look up, link and publish, for all its apps in a single Flux.
 *
 * <p>Demand bounds everything. A few apps are open at once, each with a few chunks in flight, and
 * all chunks share one budget of bytes. An app is linked and staged on disk as soon as its chunks
 * are ready, and then leaves memory. Unless the build keeps going after errors, the staged apps are
 * renamed into place together at the end, so that a failure changes nothing.
 */
public final class Pipeline {
  /** What an error costs. */
  private enum Loss {
    BUILD,
    APP,
    CHUNK
  }

  private final Engine engine;
  private final List<App> apps;
  private final Claims claims;
  private final Loss loss;
  private final Consumer<LinkedApp> gate;
  private final Set<Path> outputs = new HashSet<>();
  private final Queue<StagedApp> staged = new ConcurrentLinkedQueue<>();

  private Pipeline(
      Engine engine, List<App> apps, Claims claims, Loss loss, Consumer<LinkedApp> gate) {
    this.loss = loss;
    this.gate = gate;
    this.engine = engine;
    RunOptions options = engine.request.configuration().run();
    this.apps = apps;
    this.claims = claims;
    apps.forEach(app -> outputs.add(app.out()));
    if (options.out() != null) {
      outputs.add(OutputFolders.real(options.out()));
    }
  }

  /**
   * A whole run. It ends with {@link BuildEvent.Finished}, or fails with a {@link ConfigException}
   * or a {@link BuildException}.
   */
  public static Flux<BuildEvent> run(Request request) {
    return Flux.defer(
        () -> {
          Tally tally = new Tally();
          Loss loss = request.configuration().run().keepGoing() ? Loss.CHUNK : Loss.BUILD;
          return Flux.using(
              () -> new Engine(request),
              engine -> {
                // The cache writes its last entries as it closes, and may complain of that.
                Flux<BuildEvent> events =
                    engine
                        .call(Stage.DISCOVER, () -> engine.apps(true))
                        .flatMapMany(apps -> events(engine, apps, loss, _ -> {}))
                        .doOnComplete(engine::close);
                return tally.finish(events, engine);
              },
              Engine::close);
        });
  }

  /**
   * One build of some apps, on an engine that outlives it. An app that fails does not stop the
   * rest.
   *
   * @param gate sees each app before it is written, and may fail it with a {@link BuildException}
   */
  public static Flux<BuildEvent> run(Engine engine, List<App> apps, Consumer<LinkedApp> gate) {
    Loss loss = engine.request.configuration().run().keepGoing() ? Loss.CHUNK : Loss.APP;
    return Flux.defer(() -> new Tally().finish(events(engine, apps, loss, gate), engine));
  }

  /** Likewise for one app, of which nothing is written after an error, whatever the options say. */
  public static Flux<BuildEvent> attempt(Engine engine, App app, Consumer<LinkedApp> gate) {
    return Flux.defer(
        () -> new Tally().finish(events(engine, List.of(app), Loss.APP, gate), engine));
  }

  private static Flux<BuildEvent> events(
      Engine engine, List<App> apps, Loss loss, Consumer<LinkedApp> gate) {
    return Flux.using(
        Claims::new, claims -> new Pipeline(engine, apps, claims, loss, gate).all(), Claims::close);
  }

  private Flux<BuildEvent> all() {
    return Flux.concat(
        Flux.fromIterable(opening()),
        lock(),
        Flux.fromIterable(apps).flatMap(this::build, engine.appsAtOnce(), 1),
        engine.call(Stage.PUBLISH, () -> commit(List.copyOf(staged))).flatMapIterable(e -> e));
  }

  private Flux<BuildEvent> build(App app) {
    return engine
        .call(Stage.DISCOVER, () -> discover(app))
        .flatMapMany(
            job ->
                Flux.concat(
                    Flux.fromIterable(job.opening()),
                    lookUp(job, job.firstRound(), true),
                    engine.call(Stage.LINK, job::link).flatMapMany(linked -> publish(app, linked))))
        .onErrorResume(
            error -> !(error instanceof ConfigException),
            error ->
                failed(
                    error instanceof BuildException known
                        ? known
                        : AppJob.unexpected(app.input(), error),
                    loss != Loss.BUILD));
  }

  private AppJob discover(App app) {
    claims.requireLocked(app);
    return new AppJob(app, engine, outputs);
  }

  /** A round of an app's chunks, and then the rounds that it calls for. */
  private Flux<BuildEvent> lookUp(AppJob job, List<Task> round, boolean first) {
    if (round.isEmpty()) {
      return Flux.empty();
    }
    return Flux.fromIterable(round)
        .flatMap(task -> lookUp(job, task, first), engine.chunksAtOnce(), 1)
        .concatWith(
            engine
                .call(Stage.DISCOVER, job::nextRound)
                .flatMapMany(next -> lookUp(job, next, false)));
  }

  private Mono<BuildEvent> lookUp(AppJob job, Task task, boolean announce) {
    return engine
        .budget
        .admit(
            task.chunk().size(),
            engine.call(Stage.LOOK_UP, () -> job.lookUp(task)).flatMap(Mono::fromFuture))
        .mapNotNull(
            result -> announce && !task.chunk().isSnippet() ? job.ready(task, result) : null)
        .onErrorResume(
            error ->
                task.optional() && error instanceof ChunkException
                    ? Mono.empty()
                    : failed(job.failure(task, error), loss == Loss.CHUNK));
  }

  private Flux<BuildEvent> publish(App app, LinkedApp linked) {
    return engine
        .call(
            Stage.PUBLISH,
            () -> {
              gate.accept(linked);
              List<BuildEvent> events = new ArrayList<>();
              linked.notes().forEach(note -> events.add(new BuildEvent.Noted(note)));
              linked.warnings().forEach(warning -> events.add(new BuildEvent.Warned(warning)));
              StagedApp ready =
                  new StagedApp(app, linked, engine.request.writes() ? claims.begin(app) : null);
              if (loss != Loss.BUILD) {
                events.addAll(commit(List.of(ready)));
              } else {
                staged.add(ready);
              }
              return events;
            })
        .flatMapIterable(events -> events);
  }

  private List<? extends BuildEvent> commit(List<StagedApp> ready) {
    return claims.whole(
        () -> {
          ready.forEach(StagedApp::check);
          return ready.stream()
              .map(StagedApp::commit)
              .sorted(Comparator.comparing(BuildEvent.AppBuilt::app))
              .toList();
        });
  }

  private static Mono<BuildEvent> failed(BuildException error, boolean goOn) {
    return goOn ? Mono.just(new BuildEvent.Failed(error.problem())) : Mono.error(error);
  }

  private List<BuildEvent> opening() {
    List<BuildEvent> events = new ArrayList<>();
    events.add(new BuildEvent.Started(apps.stream().map(App::input).toList()));
    apps.stream()
        .flatMap(app -> app.settings().targets().warnings().stream())
        .distinct()
        .forEach(warning -> events.add(new BuildEvent.Warned(Problem.of(null, warning))));
    return events;
  }

  private Flux<BuildEvent> lock() {
    if (!engine.request.writes()) {
      return Flux.empty();
    }
    return Flux.create(
        sink ->
            sink.onDispose(
                engine
                    .call(
                        Stage.PUBLISH,
                        () -> {
                          claims.lock(
                              apps,
                              out ->
                                  sink.next(
                                      new BuildEvent.Noted(
                                          "Waiting for another build that is writing to " + out)));
                          return true;
                        })
                    .subscribe(_ -> sink.complete(), sink::error)));
  }
}
