package dev.weir.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Folders;
import dev.weir.config.reader.Configuration;
import dev.weir.config.reader.Overrides;
import dev.weir.event.BuildEvent;
import dev.weir.event.BuildException;
import dev.weir.storage.Key;
import dev.weir.storage.Store;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.test.StepVerifier;

class PipelineTest {
  private static final int APPS = 8;
  private static final int CHUNKS = 40;
  private static final Duration LIMIT = Duration.ofMinutes(1);

  @TempDir Path root;
  private final Probe store = new Probe();

  /** Sees every chunk that the pipeline has begun. */
  private static final class Probe implements Store {
    final Set<Key> asked = ConcurrentHashMap.newKeySet();
    volatile boolean closed;
    volatile String failing = "";

    @Override
    public Optional<byte[]> get(Key key) {
      asked.add(key);
      return Optional.empty();
    }

    @Override
    public CompletableFuture<Optional<byte[]>> fetch(Key key) {
      failIf("fetch");
      return Store.super.fetch(key);
    }

    @Override
    public void put(Key key, byte[] value) {
      failIf("put");
    }

    @Override
    public void close() {
      closed = true;
      failIf("close");
    }

    private void failIf(String step) {
      if (failing.equals(step)) {
        throw new OutOfMemoryError();
      }
    }
  }

  private List<Path> apps() {
    List<Path> apps = new ArrayList<>();
    for (int app = 0; app < APPS; app++) {
      Path folder = Folders.app(root.resolve("app" + app), "main.js", "export default " + app);
      for (int chunk = 1; chunk < CHUNKS; chunk++) {
        String text = "export default [" + app + ",'" + "x".repeat(chunk) + "']";
        Folders.write(folder, "chunk" + chunk + ".js", text);
      }
      apps.add(folder);
    }
    return apps;
  }

  private Flux<BuildEvent> build(List<Path> apps, int threads) {
    Overrides options =
        new Overrides(root)
            .set("targets", "chrome 64", "test")
            .set("threads", threads, "test")
            .set("out", "out", "test");
    return Pipeline.run(
        Request.build(Configuration.of(options), apps)
            .backedBy((_, _, _) -> new Backend(store, Workers.NONE)));
  }

  @Test
  void aSlowConsumerBoundsTheWorkInFlight() {
    StepVerifier.create(build(apps(), 2), 10)
        .expectNextCount(10)
        .expectNoEvent(Duration.ofMillis(700))
        // Three apps with four chunks each in flight, one event of each waiting, and ten taken.
        .then(() -> assertThat(store.asked).hasSizeBetween(6, 3 * 5 + 10))
        .thenRequest(Long.MAX_VALUE)
        .thenConsumeWhile(event -> !(event instanceof BuildEvent.Finished))
        .assertNext(
            event ->
                assertThat(((BuildEvent.Finished) event).totals().chunks())
                    .isEqualTo(APPS * CHUNKS))
        .expectComplete()
        .verify(LIMIT);
  }

  @Test
  void anErrorStopsTheWorkAndChangesNothing() {
    List<Path> apps = apps();
    Folders.write(apps.get(4), "main.js", "export default (" + " ".repeat(100));

    StepVerifier.create(build(apps, 2))
        .thenConsumeWhile(event -> !(event instanceof BuildEvent.AppBuilt))
        .expectError(BuildException.class)
        .verify(LIMIT);

    assertThat(store.asked).hasSizeLessThan((APPS - 1) * CHUNKS);
    assertThat(store.closed).isTrue();
    assertThat(root.resolve("out")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fetch", "put", "close"})
  void aLackOfMemoryBetweenStagesEndsTheBuild(String step) {
    store.failing = step;

    StepVerifier.create(build(apps(), 2))
        .thenConsumeWhile(event -> !(event instanceof BuildEvent.Finished))
        .expectErrorSatisfies(
            error ->
                assertThat(error)
                    .isInstanceOf(BuildException.class)
                    .hasMessageContaining("too large for weir's memory"))
        .verify(LIMIT);

    assertThat(store.closed).isTrue();
    assertThat(Files.exists(root.resolve("out"))).isEqualTo(step.equals("close"));
  }

  @Test
  void aCancellationStopsTheWorkAndLeavesNoFile() {
    StepVerifier.create(build(apps(), 2), 4 * CHUNKS)
        .expectNextCount(4 * CHUNKS)
        .thenCancel()
        .verify(LIMIT);

    assertThat(store.asked).hasSizeLessThan((APPS - 1) * CHUNKS);
    assertThat(store.closed).isTrue();
    assertThat(root.resolve("out")).doesNotExist();
  }

  @Test
  void largeChunksStartFirst() {
    Flux<Long> sizes =
        build(apps().subList(0, 1), 1)
            .ofType(BuildEvent.ChunkReady.class)
            .map(BuildEvent.ChunkReady::bytes);

    assertThat(sizes.collectList().block(LIMIT))
        .hasSize(CHUNKS)
        .isSortedAccordingTo((a, b) -> Long.compare(b, a));
  }

  @Test
  void theBudgetAdmitsWhatFitsAndAnOversizedChunkAlone() {
    ByteBudget budget = new ByteBudget(100);
    AtomicInteger begun = new AtomicInteger();
    Sinks.Empty<String> first = Sinks.empty();
    Sinks.Empty<String> huge = Sinks.empty();

    budget.admit(60, first.asMono().doOnSubscribe(_ -> begun.addAndGet(60))).subscribe();
    Disposable dropped =
        budget.admit(900, Mono.fromRunnable(() -> begun.addAndGet(900))).subscribe();
    budget.admit(500, huge.asMono().doOnSubscribe(_ -> begun.addAndGet(500))).subscribe();
    budget.admit(50, Mono.fromRunnable(() -> begun.addAndGet(50))).subscribe();
    assertThat(begun).hasValue(60);

    dropped.dispose();
    first.emitEmpty(Sinks.EmitFailureHandler.FAIL_FAST);
    assertThat(begun).hasValue(560);

    huge.emitEmpty(Sinks.EmitFailureHandler.FAIL_FAST);
    assertThat(begun).hasValue(610);
  }
}
