package dev.weir.cluster;

import com.hazelcast.map.IMap;
import dev.weir.pipeline.Job;
import dev.weir.storage.Key;
import dev.weir.storage.OneWarning;
import dev.weir.storage.Signer;
import dev.weir.storage.Signer.Purpose;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Where a worker checks tasks and compiles them. */
final class Workbench implements AutoCloseable {
  static final String NAME = "weir.workbench";

  private final Signer signer;
  private final Consumer<String> warning;
  private final AtomicLong compiled = new AtomicLong();

  /** Hazelcast's own threads have too small a stack for deeply nested code. */
  private final ExecutorService compileThreads =
      Executors.newCachedThreadPool(
          Thread.ofPlatform()
              .name("weir-compile-", 1)
              .daemon()
              .stackSize(Job.STACK_BYTES)
              .factory());

  Workbench(Signer signer, Consumer<String> warnings) {
    this.signer = signer;
    this.warning = new OneWarning(warnings);
  }

  long compiled() {
    return compiled.get();
  }

  byte[] answer(Key key, byte[] message, IMap<byte[], byte[]> results) throws InterruptedException {
    Job job;
    try {
      Optional<byte[]> signed = signer.unpack(Purpose.TASK, key, message);
      job = JobMessage.decode(signed.orElseThrow(() -> new IOException("it has a bad signature")));
    } catch (IOException e) {
      warning.accept("Refused a task: " + e.getMessage() + ".");
      return Task.REFUSED;
    }
    byte[] result;
    try {
      result = compileThreads.submit(job::compile).get();
    } catch (ExecutionException e) {
      return Task.NOT_COMPILED;
    }
    compiled.incrementAndGet();
    byte[] answer = signer.pack(Purpose.ENTRY, key, result);
    // The answer need not wait for the cache, whose owner may just have died.
    var _ = results.setAsync(key.bytes(), answer);
    return answer;
  }

  @Override
  public void close() {
    compileThreads.shutdownNow();
  }
}
