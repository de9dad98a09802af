package dev.weir.loadtests;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.OperatingSystemMXBean;
import dev.weir.cluster.Cluster;
import dev.weir.pipeline.Job;
import dev.weir.storage.HttpRemote;
import dev.weir.storage.Key;
import dev.weir.storage.Signer;
import dev.weir.storage.Store;
import dev.weir.storage.TieredStore;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The inputs of the model in {@code docs/scaling.md}: for a chunk, the processor time that the
 * build's own process spends, and the bytes on the wire.
 */
final class RemoteCost {
  private static final int IN_FLIGHT = 16;

  private final Signer signer =
      Signer.from(System.getenv())
          .orElseThrow(() -> new IllegalStateException("Set " + Signer.VARIABLE));
  private final List<String> sources = new ArrayList<>();
  private final byte[][] results;
  private final List<String> report = new ArrayList<>();

  RemoteCost(Path apps) throws IOException {
    for (Path script : Rig.scripts(apps)) {
      sources.add(Files.readString(script));
    }
    results = new byte[sources.size()][];
  }

  /** Reports the last round; those before it warm up the JVMs. */
  List<String> measure(URI url, List<String> addresses, int rounds) {
    for (int round = 0; round < rounds; round++) {
      report.clear();
      time("compile here", 1, this::compile);
      measureServer(url, freshKeys());
      measureCluster(addresses, freshKeys());
    }
    List<byte[]> texts = sources.stream().map(source -> source.getBytes(UTF_8)).toList();
    report.add(sizes("source", texts));
    report.add(sizes("result", List.of(results)));
    return report;
  }

  private void compile(int chunk) {
    results[chunk] = new Job(sources.get(chunk), StageBenchmark.LEGACY).compile();
  }

  private void measureServer(URI url, List<Key> keys) {
    HttpRemote server = new HttpRemote(url, false, System.getenv());
    try (Store store = new TieredStore(Store.none(), server, signer, RemoteCost::warn)) {
      time(
          "server: miss and upload",
          IN_FLIGHT,
          i -> {
            store.fetch(keys.get(i)).join();
            store.put(keys.get(i), results[i]);
          });
      time("server: hit", IN_FLIGHT, i -> expect(store.fetch(keys.get(i))));
    }
  }

  private void measureCluster(List<String> addresses, List<Key> keys) {
    try (Cluster cluster = new Cluster(addresses, signer, RemoteCost::warn);
        Store store = cluster.behind(Store.none())) {
      if (cluster.capacity() == 0) {
        return;
      }
      time(
          "cluster: miss and compile",
          cluster.capacity(),
          i -> {
            store.fetch(keys.get(i)).join();
            expect(
                cluster
                    .offer(keys.get(i), new Job(sources.get(i), StageBenchmark.LEGACY))
                    .orElseThrow());
          });
      time("cluster: hit", cluster.capacity(), i -> expect(store.fetch(keys.get(i))));
    }
  }

  private static void expect(CompletableFuture<Optional<byte[]>> answer) {
    if (answer.join().isEmpty()) {
      throw new IllegalStateException("A result did not arrive");
    }
  }

  private static void warn(String warning) {
    System.err.println(warning);
  }

  private List<Key> freshKeys() {
    return sources.stream()
        .map(_ -> Key.hashing(UUID.randomUUID().toString().getBytes(UTF_8)))
        .toList();
  }

  /** Keeps several chunks in flight, as a build does. */
  private void time(String name, int inFlight, IntConsumer work) {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long before = system.getProcessCpuTime();
    try (ExecutorService threads = Executors.newFixedThreadPool(inFlight)) {
      IntStream.range(0, sources.size())
          .mapToObj(i -> CompletableFuture.runAsync(() -> work.accept(i), threads))
          .toList()
          .forEach(CompletableFuture::join);
    }
    double millis = (system.getProcessCpuTime() - before) / 1e6 / sources.size();
    report.add(String.format(Locale.ROOT, "%-26s %6.2f ms of processor time", name, millis));
  }

  private String sizes(String name, List<byte[]> values) {
    Key key = Key.hashing(new byte[0]);
    return String.format(
        Locale.ROOT,
        "%-26s %6.1f kB, %6.1f kB deflated",
        name,
        values.stream().mapToInt(value -> value.length).average().orElse(0) / 1e3,
        values.stream()
                .mapToInt(value -> signer.pack(Signer.Purpose.ENTRY, key, value).length)
                .average()
                .orElse(0)
            / 1e3);
  }
}
