package dev.weir.cluster;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.durableexecutor.DurableExecutorService;
import com.hazelcast.durableexecutor.DurableExecutorServiceFuture;
import dev.weir.pipeline.Job;
import dev.weir.pipeline.Workers;
import dev.weir.storage.Key;
import dev.weir.storage.OneWarning;
import dev.weir.storage.Signer;
import dev.weir.storage.Signer.Purpose;
import dev.weir.storage.Store;
import dev.weir.storage.TieredStore;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * The workers, as a build sees them. They are offered only as many chunks as they can soon begin,
 * which carries backpressure across the network and leaves the rest to the local cores. A chunk
 * that they fail on, for whatever reason, is compiled locally.
 */
public final class Cluster implements Workers {
  /** One chunk being compiled, and one on its way. */
  private static final int TASKS_PER_THREAD = 2;

  private static final int FAILURES_IN_A_ROW = 4;
  private static final long TIMEOUT_MILLIS = 30_000;
  private static final int CHARS_PER_EXTRA_MILLI = 100;

  private final String name;
  private final Connection connection;
  private final SharedCache cache;
  private final Signer signer;
  private final Consumer<String> warning;
  private final AtomicInteger inFlight = new AtomicInteger();
  private final AtomicInteger failures = new AtomicInteger();
  private volatile boolean closed;

  /** Returns at once, and connects in the background. */
  public Cluster(List<String> addresses, Signer signer, Consumer<String> warnings) {
    this.name = "the cluster at " + String.join(",", addresses);
    this.connection = new Connection(addresses);
    this.cache = new SharedCache(name, connection);
    this.signer = signer;
    this.warning = new OneWarning(warnings);
  }

  /** Puts the workers' cache behind a store. Closing the result ends the connection. */
  public Store behind(Store near) {
    return new TieredStore(near, cache, signer, warning);
  }

  /** Waits for the connection. */
  @Override
  public int capacity() {
    try {
      return capacity(connection.get());
    } catch (IOException e) {
      warn(String.valueOf(e.getMessage()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return 0;
  }

  private static int capacity(HazelcastInstance client) {
    return TASKS_PER_THREAD
        * client.getCluster().getMembers().stream().mapToInt(Grid::threads).sum();
  }

  @Override
  public Optional<CompletableFuture<Optional<byte[]>>> offer(Key key, Job job) {
    Optional<HazelcastInstance> client = connection.now();
    if (client.isEmpty() || failures.get() >= FAILURES_IN_A_ROW) {
      return Optional.empty();
    }
    int capacity = capacity(client.get());
    if (inFlight.getAndUpdate(count -> count < capacity ? count + 1 : count) >= capacity) {
      return Optional.empty();
    }
    return Optional.of(
        CompletableFuture.supplyAsync(
            () -> attempt(client.get(), key, job), Thread::startVirtualThread));
  }

  private Optional<byte[]> attempt(HazelcastInstance client, Key key, Job job) {
    try {
      Optional<byte[]> result = verified(key, run(client, key, job));
      failures.set(0);
      return result;
    } catch (IOException e) {
      fail(String.valueOf(e.getMessage()));
    } catch (TimeoutException e) {
      failures.set(FAILURES_IN_A_ROW);
      warn("a worker does not answer");
    } catch (ExecutionException | InterruptedException | RuntimeException e) {
      fail("the connection to a worker was lost");
    } finally {
      inFlight.decrementAndGet();
    }
    return Optional.empty();
  }

  private byte[] run(HazelcastInstance client, Key key, Job job)
      throws IOException, ExecutionException, InterruptedException, TimeoutException {
    DurableExecutorService executor = client.getDurableExecutorService(Grid.EXECUTOR);
    Task task = new Task(key, signer.pack(Purpose.TASK, key, JobMessage.encode(job)));
    DurableExecutorServiceFuture<byte[]> submitted = executor.submitToKeyOwner(task, key.bytes());
    byte[] answer =
        submitted.get(TIMEOUT_MILLIS + job.length() / CHARS_PER_EXTRA_MILLI, MILLISECONDS);
    executor.disposeResult(submitted.getTaskId());
    return answer;
  }

  private Optional<byte[]> verified(Key key, byte[] answer) throws IOException {
    if (Arrays.equals(answer, Task.NOT_COMPILED)) {
      return Optional.empty();
    }
    Optional<byte[]> result = signer.unpack(Purpose.ENTRY, key, answer);
    if (result.isEmpty()) {
      throw new IOException(
          Arrays.equals(answer, Task.REFUSED)
              ? "a worker refused a task, so its " + Signer.VARIABLE + " is not the one set here"
              : "a worker's result has a bad signature");
    }
    cache.keptByWorker(key);
    return result;
  }

  private void fail(String reason) {
    failures.incrementAndGet();
    warn(reason);
  }

  private void warn(String reason) {
    if (!closed) {
      warning.accept("Cannot use " + name + ": " + reason + ". Chunks are compiled here instead.");
    }
  }

  @Override
  public void close() {
    closed = true;
    connection.close();
  }
}
