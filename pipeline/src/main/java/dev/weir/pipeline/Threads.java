package dev.weir.pipeline;

import dev.weir.compiler.ChunkCompiler;
import dev.weir.pipeline.Observer.Stage;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;
import reactor.core.scheduler.NonBlocking;

/**
 * A run's threads. Those that compile never block: whatever may wait for a disk, a cache or a
 * subscriber runs on the others. None is ever interrupted, as it may be writing to the cache.
 */
final class Threads implements AutoCloseable {
  final FatalErrors fatalErrors = new FatalErrors();

  private final Observer observer;
  private final ThreadPoolExecutor compiling;
  private final ThreadPoolExecutor working;

  private static final class CompileThread extends Thread implements NonBlocking {
    private static final AtomicInteger COUNT = new AtomicInteger();

    CompileThread(Runnable work) {
      super(null, work, "weir-compile-" + COUNT.incrementAndGet(), ChunkCompiler.STACK_BYTES);
      setDaemon(true);
    }
  }

  Threads(int count, Observer observer) {
    this.observer = observer;
    compiling = pool(count, CompileThread::new);
    // Polyfill packages are compiled where they are read, so these need the stack too.
    working =
        pool(
            count,
            Thread.ofPlatform()
                .name("weir-", 1)
                .daemon()
                .stackSize(ChunkCompiler.STACK_BYTES)
                .factory());
  }

  private static ThreadPoolExecutor pool(int count, ThreadFactory factory) {
    return new ThreadPoolExecutor(
        count,
        count,
        0,
        TimeUnit.SECONDS,
        new LinkedBlockingQueue<>(),
        factory,
        new ThreadPoolExecutor.DiscardPolicy());
  }

  /** Runs work that may block. An {@link Error} ends the Mono too, and not the thread. */
  <T> Mono<T> run(Stage stage, Supplier<T> work) {
    return on(working, Runnable::run, stage, work);
  }

  /** Runs work that only computes. What follows it goes on in the other threads, and may block. */
  <T> Mono<T> compute(Stage stage, Supplier<T> work) {
    return on(compiling, working, stage, work);
  }

  /** Runs work that follows {@link #compute}, in the calling thread. */
  <T> T runHere(Stage stage, Supplier<T> work) {
    long start = System.nanoTime();
    try {
      return work.get();
    } finally {
      observer.spent(stage, System.nanoTime() - start);
    }
  }

  private <T> Mono<T> on(Executor pool, Executor afterwards, Stage stage, Supplier<T> work) {
    return fatalErrors.catchAfter(Mono.create(sink -> submit(pool, afterwards, stage, work, sink)));
  }

  private <T> void submit(
      Executor pool, Executor afterwards, Stage stage, Supplier<T> work, MonoSink<T> sink) {
    AtomicBoolean cancelled = new AtomicBoolean();
    sink.onCancel(() -> cancelled.set(true));
    pool.execute(
        () -> {
          if (!cancelled.get()) {
            Consumer<MonoSink<T>> outcome = attempt(stage, work);
            afterwards.execute(
                () -> {
                  if (!cancelled.get()) {
                    outcome.accept(sink);
                  }
                });
          }
        });
  }

  private <T> Consumer<MonoSink<T>> attempt(Stage stage, Supplier<T> work) {
    try {
      T value = runHere(stage, work);
      return sink -> sink.success(value);
    } catch (RuntimeException e) {
      return sink -> sink.error(e);
    } catch (Error e) {
      // Reactor would throw some of these on, past every handler.
      return sink -> sink.error(new CompletionException(e));
    }
  }

  /** Drops work that has not begun. */
  @Override
  public void close() {
    for (ThreadPoolExecutor pool : List.of(compiling, working)) {
      pool.shutdown();
      pool.getQueue().clear();
    }
  }
}
