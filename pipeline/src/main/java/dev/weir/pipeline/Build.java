package dev.weir.pipeline;

import dev.weir.config.ConfigException;
import dev.weir.config.options.PageOptions;
import dev.weir.event.BuildEvent;
import dev.weir.event.Problem;
import dev.weir.pipeline.Observer.Stage;
import dev.weir.pipeline.discover.App;
import dev.weir.pipeline.discover.AppSettings;
import dev.weir.pipeline.discover.Listing;
import dev.weir.pipeline.discover.OutputFolders;
import dev.weir.pipeline.discover.Survey;
import dev.weir.pipeline.link.AppLinker;
import dev.weir.pipeline.lookup.ChunkLookup;
import dev.weir.pipeline.lookup.Lookup;
import dev.weir.pipeline.merge.AppMerge;
import dev.weir.pipeline.merge.MergedApp;
import dev.weir.pipeline.pages.FinishedApp;
import dev.weir.pipeline.publish.Claims;
import dev.weir.pipeline.publish.ReadyApp;
import dev.weir.pipeline.publish.StagedApp;
import dev.weir.pipeline.publish.StaleTwins;
import dev.weir.pipeline.styles.LegacySheets;
import dev.weir.pipeline.styles.StylePlan;
import dev.weir.storage.Store;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * One build of some apps, in a single Flux. {@link #build} and {@link #make} have the stages.
 *
 * <p>Demand bounds everything. A few apps are open at once, each with a few chunks in flight, and
 * all chunks share one budget of bytes. An app is staged on disk as soon as it is finished, and
 * then leaves memory. Unless the build keeps going after errors, the staged apps are renamed into
 * place together at the end, so that a failure changes nothing.
 */
final class Build {
  private static final Duration BETWEEN_TRIES = Duration.ofMillis(25);

  /** What an error costs. */
  enum Loss {
    BUILD,
    APP,
    CHUNK
  }

  private final Engine engine;
  private final Threads threads;
  private final List<App> apps;
  private final Claims claims;
  private final Loss loss;
  private final @Nullable Consumer<FinishedApp> check;
  private final Set<Path> outputs = new HashSet<>();
  private final Queue<StagedApp> staged = new ConcurrentLinkedQueue<>();

  private Build(
      Engine engine,
      List<App> apps,
      Claims claims,
      Loss loss,
      @Nullable Consumer<FinishedApp> check) {
    this.engine = engine;
    this.threads = engine.threads;
    this.apps = apps;
    this.claims = claims;
    this.loss = loss;
    this.check = check;
    for (App app : apps) {
      outputs.add(app.out());
      PageOptions.SharedPolyfills shared = app.settings().options().pages().sharedPolyfills();
      if (shared != null) {
        outputs.add(OutputFolders.real(shared.dir()));
      }
    }
    Path out = engine.request.configuration().run().out();
    if (out != null) {
      outputs.add(OutputFolders.real(out));
    }
  }

  /**
   * The events of a build, without its {@link Tally}.
   *
   * @param check sees each app before it is written, and may fail it with a {@link BuildException}
   */
  static Flux<BuildEvent> of(
      Engine engine, List<App> apps, Loss loss, @Nullable Consumer<FinishedApp> check) {
    return Flux.using(
        Claims::new, claims -> new Build(engine, apps, claims, loss, check).all(), Claims::close);
  }

  private Flux<BuildEvent> all() {
    return Flux.concat(
        Flux.fromIterable(opening()),
        lock(),
        Flux.fromIterable(apps).flatMap(this::build, engine.appsAtOnce(), 1),
        threads
            .run(Stage.PUBLISH, () -> commit(List.copyOf(staged)))
            .flatMapIterable(events -> events));
  }

  /** The whole flow of one app. */
  private Flux<BuildEvent> build(App app) {
    return AppFlow.of(threads, app)
        .then(Stage.DISCOVER, this::list)
        .then(Stage.LOOK_UP, this::lookUp)
        .tell(AppCache.Found::events)
        .thenFlow(found -> found.ready() == null ? make(found) : AppFlow.of(threads, found.ready()))
        .then(Stage.PUBLISH, this::publish)
        .tell(events -> events)
        .events()
        .onErrorResume(
            error -> !(error instanceof ConfigException),
            error -> Failures.of(error, app.input(), loss != Loss.BUILD));
  }

  /** The stages of an app that is not, as a whole, in the cache. */
  private AppFlow<ReadyApp> make(AppCache.Found found) {
    ChunkLookup cache = engine.lookup;
    Store store = engine.backend.store();
    Rounds.Stages eachChunk =
        chunk ->
            threads
                .run(Stage.LOOK_UP, () -> cache.lookUp(chunk.get()))
                .flatMap(lookup -> cache.hitOr(lookup, compiled(lookup)));
    Rounds rounds = new Rounds(engine, loss == Loss.CHUNK, eachChunk);

    return AppFlow.of(threads, found.listing())
        .then(Stage.DISCOVER, Survey::of)
        .thenFlow(rounds::of)
        .thenFlow(
            survey ->
                switch (survey) {
                  case Survey.OfSite site ->
                      AppFlow.of(threads, site)
                          .then(Stage.POLYFILL_MERGE, it -> AppMerge.merge(it, engine.polyfills))
                          .thenFlow(
                              merged ->
                                  AppFlow.of(threads, merged)
                                      .then(Stage.COMPILE, this::lowerSheets)
                                      .then(
                                          Stage.LINK,
                                          styles -> AppLinker.link(merged, styles, store)));
                  case Survey.OfFiles files ->
                      AppFlow.of(threads, files).then(Stage.LINK, it -> AppLinker.link(it, store));
                })
        .then(Stage.PAGES, FinishedApp::withPages)
        .then(Stage.STORE, finished -> keep(found, StaleTwins.renew(finished, store), rounds));
  }

  private Listing list(App app) {
    claims.requireLocked(app);
    return Listing.of(app, outputs);
  }

  /** The cache holds only an app's files: too little for one that is watched or observed. */
  private AppCache.Found lookUp(Listing listing) {
    return check == null && engine.request.observer() == Observer.NONE
        ? engine.wholeApps.lookUp(listing)
        : AppCache.without(listing);
  }

  private ReadyApp keep(AppCache.Found found, FinishedApp app, Rounds rounds) {
    engine.request.observer().built(new BuiltApp(app));
    if (check != null) {
      check.accept(app);
    }
    ReadyApp ready = ReadyApp.of(app);
    if (!rounds.lostChunks()) {
      engine.wholeApps.keep(found, app, ready);
    }
    return ready;
  }

  private StylePlan lowerSheets(MergedApp merged) {
    AppSettings settings = merged.app().settings();
    return LegacySheets.of(
        merged.graph().site(),
        merged.graph().folder().root(),
        settings.options(),
        settings.targets().legacy(),
        engine.sheets);
  }

  /** A chunk's new result, once it is stored. */
  private Mono<byte[]> compiled(Lookup lookup) {
    ChunkLookup cache = engine.lookup;
    Mono<byte[]> here =
        threads
            .compute(Stage.COMPILE, () -> job(lookup).compile())
            .map(result -> threads.runHere(Stage.STORE, () -> cache.store(lookup, result)));
    if (engine.request.configuration().run().cluster().isEmpty()) {
      return here;
    }
    return offerToWorkers(lookup)
        .flatMap(result -> threads.run(Stage.STORE, () -> cache.store(lookup, result)))
        .switchIfEmpty(here);
  }

  private static Job job(Lookup lookup) {
    return new Job(lookup.source(), lookup.settings());
  }

  /** Empty unless another machine has compiled the chunk. */
  private Mono<byte[]> offerToWorkers(Lookup lookup) {
    return Mono.defer(
            () -> Mono.justOrEmpty(engine.backend.workers().offer(lookup.key(), job(lookup))))
        .flatMap(Mono::fromFuture)
        .flatMap(Mono::justOrEmpty)
        .filter(lookup::isSound);
  }

  private List<BuildEvent> publish(ReadyApp app) {
    List<BuildEvent> events = new ArrayList<>();
    app.notes().forEach(note -> events.add(new BuildEvent.Noted(note)));
    app.warnings().forEach(warning -> events.add(new BuildEvent.Warned(warning)));
    StagedApp ready = new StagedApp(app, engine.request.writes() ? claims.begin(app.app()) : null);
    if (loss == Loss.BUILD) {
      staged.add(ready);
    } else {
      events.addAll(commit(List.of(ready)));
    }
    return events;
  }

  private List<? extends BuildEvent> commit(List<StagedApp> ready) {
    return claims.whole(
        () -> {
          ready.forEach(StagedApp::check);
          ready.forEach(StagedApp::share);
          return ready.stream()
              .map(StagedApp::commit)
              .sorted(Comparator.comparing(BuildEvent.AppBuilt::app))
              .toList();
        });
  }

  private List<BuildEvent> opening() {
    List<BuildEvent> events = new ArrayList<>();
    events.add(new BuildEvent.Started(apps.stream().map(App::input).toList()));
    apps.stream()
        .flatMap(app -> app.settings().warnings().stream())
        .distinct()
        .forEach(warning -> events.add(new BuildEvent.Warned(Problem.of(null, warning))));
    return events;
  }

  /** Locks the folders, in an order that all builds share so that none can wait for the other. */
  private Flux<BuildEvent> lock() {
    return Flux.fromStream(
            apps.stream().filter(_ -> engine.request.writes()).map(App::out).sorted())
        .concatMap(this::lock);
  }

  /** No thread waits: a timer tries again. */
  private Flux<BuildEvent> lock(Path out) {
    Mono<Boolean> attempt = threads.run(Stage.PUBLISH, () -> claims.tryLock(out));
    Mono<BuildEvent> waiting =
        Mono.just(new BuildEvent.Noted("Waiting for another build that is writing to " + out));
    Mono<BuildEvent> untilLocked =
        Mono.delay(BETWEEN_TRIES)
            .then(attempt)
            .repeat()
            .takeUntil(locked -> locked)
            .then(Mono.empty());
    return attempt.filter(locked -> !locked).flatMapMany(_ -> waiting.concatWith(untilLocked));
  }
}
