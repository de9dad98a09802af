package dev.weir.pipeline;

import dev.weir.config.options.RunOptions;
import dev.weir.event.BuildEvent;
import dev.weir.event.Problem;
import dev.weir.pipeline.discover.App;
import dev.weir.pipeline.lookup.ChunkLookup;
import dev.weir.pipeline.polyfill.PolyfillMerge;
import dev.weir.pipeline.styles.SheetCache;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** The threads and caches of a run, which all the builds of a watch share. */
final class Engine implements AutoCloseable {
  private static final int REMOTE_LOOK_UPS = 32;

  final Request request;
  final Backend backend;
  final Threads threads;
  final ChunkLookup lookup;
  final PolyfillMerge polyfills;
  final SheetCache sheets;
  final AppCache wholeApps;
  final ByteBudget budget = new ByteBudget(Heap.budget());

  private final Queue<String> warnings = new ConcurrentLinkedQueue<>();
  private boolean closed;

  Engine(Request request) {
    this.request = request;
    RunOptions run = request.configuration().run();
    backend = request.backend().open(run, request.environment(), warnings::add);
    threads = new Threads(run.threads(), request.observer());
    lookup = new ChunkLookup(backend.store());
    polyfills = new PolyfillMerge(backend.store());
    sheets = new SheetCache(backend.store());
    wholeApps = new AppCache(backend.store(), run);
  }

  /**
   * The apps that the request names, with their targets resolved.
   *
   * @param mustExist false if a missing folder may yet appear
   */
  List<App> apps(boolean mustExist) {
    List<App> apps =
        App.of(
            request.configuration(),
            request.inputs(),
            request.standAlone(),
            request.environment(),
            mustExist);
    apps.stream()
        .map(App::settings)
        .distinct()
        .forEach(settings -> settings.checkCode(backend.store()));
    return apps;
  }

  /** Enough for each thread to have its next chunk at hand, and to hide a network's delay. */
  int chunksAtOnce() {
    boolean remote = request.configuration().run().remoteCache() != null;
    return 2 * request.configuration().run().threads()
        + backend.workers().capacity()
        + (remote ? REMOTE_LOOK_UPS : 0);
  }

  /**
   * Enough that no thread idles while an app is linked. Each open app is work for the collector.
   */
  int appsAtOnce() {
    return Math.max(2, request.configuration().run().threads());
  }

  /** What the caches have complained of since the last call. */
  List<BuildEvent> takeWarnings() {
    List<BuildEvent> events = new ArrayList<>();
    for (String warning = warnings.poll(); warning != null; warning = warnings.poll()) {
      events.add(new BuildEvent.Warned(Problem.of(null, warning)));
    }
    return events;
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      threads.close();
      backend.store().close();
      backend.workers().close();
    }
  }
}
