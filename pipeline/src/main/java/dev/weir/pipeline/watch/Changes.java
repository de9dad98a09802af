package dev.weir.pipeline.watch;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_DELETE;
import static java.nio.file.StandardWatchEventKinds.ENTRY_MODIFY;

import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;

/**
 * Notices changes to folders. The operating system's notices only say where to look; every folder
 * is also looked at now and then, since notices get lost, and network and container mounts have
 * none.
 */
public final class Changes implements AutoCloseable {
  private static final long GATHER_MILLIS = 5;
  private static final long SWEEP_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  /** A sweep of very many files takes at most this share of a core. */
  private static final int SWEEP_REST_FACTOR = 50;

  private final Map<WatchedFolder, Sinks.Many<Boolean>> signals = new LinkedHashMap<>();
  private final Map<WatchKey, Set<WatchedFolder>> watchers = new HashMap<>();
  private final @Nullable WatchService notices = openNotices();
  private final Thread thread =
      Thread.ofPlatform().name("weir-watch").daemon().unstarted(this::run);

  /**
   * Takes a first look at a folder. The Flux tells of the latest change since, and of all later.
   */
  public Flux<Boolean> watch(WatchedFolder folder) {
    Sinks.Many<Boolean> signal = Sinks.many().replay().latest();
    signals.put(folder, signal);
    folder.refresh(inner -> register(inner, folder));
    return signal.asFlux();
  }

  public void start() {
    thread.start();
  }

  private void run() {
    long nextSweep = System.nanoTime() + SWEEP_NANOS;
    try {
      while (true) {
        noticed(nextSweep - System.nanoTime()).forEach(this::refresh);
        long start = System.nanoTime();
        if (start - nextSweep >= 0) {
          watchers.keySet().removeIf(key -> !key.isValid());
          signals.keySet().forEach(this::refresh);
          long end = System.nanoTime();
          nextSweep = end + Math.max(SWEEP_NANOS, (end - start) * SWEEP_REST_FACTOR);
        }
      }
    } catch (InterruptedException | ClosedWatchServiceException ignored) {
      // Closed.
    }
  }

  private Set<WatchedFolder> noticed(long nanos) throws InterruptedException {
    Set<WatchedFolder> folders = new HashSet<>();
    if (notices == null) {
      TimeUnit.NANOSECONDS.sleep(nanos);
      return folders;
    }
    WatchKey key = notices.poll(nanos, TimeUnit.NANOSECONDS);
    Thread.sleep(GATHER_MILLIS);
    Set<WatchKey> seen = new HashSet<>();
    for (; key != null; key = notices.poll()) {
      seen.add(key);
    }
    for (WatchKey signalled : seen) {
      signalled.pollEvents();
      signalled.reset();
      folders.addAll(watchers.getOrDefault(signalled, Set.of()));
    }
    return folders;
  }

  private void refresh(WatchedFolder folder) {
    Sinks.Many<Boolean> signal = signals.get(folder);
    if (signal != null && folder.refresh(inner -> register(inner, folder))) {
      signal.emitNext(true, Sinks.EmitFailureHandler.FAIL_FAST);
    }
  }

  private void register(Path inner, WatchedFolder owner) {
    try {
      if (notices != null) {
        WatchKey key = inner.register(notices, ENTRY_CREATE, ENTRY_DELETE, ENTRY_MODIFY);
        watchers.computeIfAbsent(key, _ -> new HashSet<>()).add(owner);
      }
    } catch (IOException ignored) {
      // It is gone again, or the system allows no more watches. The sweep sees to both.
    }
  }

  private static @Nullable WatchService openNotices() {
    try {
      return FileSystems.getDefault().newWatchService();
    } catch (IOException tooManyInUse) {
      return null;
    }
  }

  @Override
  public void close() {
    thread.interrupt();
    try {
      if (notices != null) {
        notices.close();
      }
    } catch (IOException ignored) {
      // Nothing more is read from it.
    }
  }
}
