package dev.weir.pipeline.publish;

import dev.weir.event.BuildException;
import dev.weir.pipeline.discover.App;
import dev.weir.pipeline.disk.FolderLock;
import dev.weir.pipeline.disk.Publication;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/**
 * What one build holds in its output folders. However the build ends, closing lets go of it all.
 */
public final class Claims implements AutoCloseable {
  private final Deque<Runnable> releases = new ArrayDeque<>();
  private final Map<Path, BuildException> refusals = new HashMap<>();
  private boolean closed;

  /**
   * Whether it is settled: false if another build has the folder. A refusal is kept for the app.
   */
  public synchronized boolean tryLock(Path out) {
    requireOpen();
    try {
      FolderLock lock = FolderLock.tryAcquire(out);
      if (lock != null) {
        releases.push(lock::close);
      }
      return lock != null;
    } catch (BuildException e) {
      refusals.put(out, e);
      return true;
    }
  }

  /** Fails if the app's output folder could not be locked. */
  public synchronized void requireLocked(App app) {
    BuildException refusal = refusals.get(app.out());
    if (refusal != null) {
      throw refusal;
    }
  }

  public synchronized Publication begin(App app) {
    requireOpen();
    Publication publication = new Publication(app.out(), app.kind());
    releases.push(publication::close);
    return publication;
  }

  /** Does work that a cancellation must not cut short. */
  public synchronized <T> T whole(Supplier<T> work) {
    requireOpen();
    return work.get();
  }

  private void requireOpen() {
    if (closed) {
      throw new CancellationException();
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    while (!releases.isEmpty()) {
      releases.pop().run();
    }
  }
}
