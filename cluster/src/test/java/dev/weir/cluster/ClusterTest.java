package dev.weir.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.hazelcast.client.HazelcastClient;
import com.hazelcast.core.HazelcastInstance;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.ModuleFormat;
import dev.weir.compiler.chunk.Role;
import dev.weir.pipeline.Job;
import dev.weir.storage.Key;
import dev.weir.storage.Signer;
import dev.weir.storage.Signer.Purpose;
import dev.weir.storage.Store;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opentest4j.TestAbortedException;

/** One worker in this JVM. The fault suite in {@code load-tests} has several, as processes. */
class ClusterTest {
  private static final ChunkSettings SETTINGS =
      ChunkSettings.standAlone(Role.MODULE, ModuleFormat.ES, Lowering.NONE, Layout.SHORT_NAMES);
  private static final Signer SIGNER = signer("hush");
  private static final List<String> workerWarnings = new CopyOnWriteArrayList<>();
  private static Worker worker;

  private final List<String> warnings = new CopyOnWriteArrayList<>();

  @BeforeAll
  static void start() throws IOException {
    int port = freePort();
    Worker.Settings settings =
        new Worker.Settings("127.0.0.1", port, false, List.of("127.0.0.1:" + port), 1, 16);
    worker = Worker.start(settings, SIGNER, workerWarnings::add);
  }

  @AfterAll
  static void stop() {
    worker.close();
  }

  private static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.ofLiteral("127.0.0.1"))) {
      return socket.getLocalPort();
    }
  }

  private static Signer signer(String secret) {
    return Signer.from(Map.of(Signer.VARIABLE, secret)).orElseThrow();
  }

  private static Key key(String source) {
    return Key.hashing(source.getBytes(UTF_8));
  }

  private Cluster connect(Signer signer) {
    Cluster cluster = new Cluster(List.of(worker.address()), signer, warnings::add);
    assertThat(cluster.capacity()).isEqualTo(2);
    return cluster;
  }

  private static Optional<byte[]> compile(Cluster cluster, String source) {
    return cluster.offer(key(source), new Job(source, SETTINGS)).orElseThrow().join();
  }

  @Test
  void aWorkerGivesTheBytesOfALocalCompile() {
    String source = "export const é = " + "[".repeat(2000) + "]".repeat(2000);
    try (Cluster cluster = connect(SIGNER)) {
      assertThat(compile(cluster, source)).isPresent();
      assertThat(compile(cluster, "export const é = '😀'"))
          .contains(new Job("export const é = '😀'", SETTINGS).compile());
    }
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"127.0.1.1, 127.0.1.1", "::1, [::1]"})
  void aWorkerListensOnAnyAddressOfItsMachine(String host, String inUrl) throws IOException {
    int port;
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.ofLiteral(host))) {
      port = socket.getLocalPort();
    } catch (SocketException e) {
      throw new TestAbortedException("this machine has no " + host, e);
    }
    List<String> own = List.of(inUrl + ":" + port);
    try (Worker other =
            Worker.start(
                new Worker.Settings(host, port, false, own, 1, 16), SIGNER, warnings::add);
        Cluster cluster = new Cluster(List.of(other.address()), SIGNER, warnings::add)) {
      assertThat(cluster.capacity()).isEqualTo(2);
      assertThat(compile(cluster, "export const a = 1")).isPresent();
    }
  }

  @Test
  void aWorkerLooksForOthersOnLowerPortsToo() {
    Worker.Settings second = new Worker.Settings("127.0.0.1", 5702, false, List.of(), 1, 16);

    assertThat(Grid.worker(second).getNetworkConfig().getJoin().getTcpIpConfig().getMembers())
        .contains("127.0.0.1:5701");
  }

  @Test
  void aSyntaxErrorIsLeftForTheBuildToFind() {
    try (Cluster cluster = connect(SIGNER)) {
      assertThat(compile(cluster, "export const")).isEmpty();
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void busyWorkersTakeNoMore() {
    String source = "void [1, 2, 3];".repeat(30_000);
    try (Cluster cluster = connect(SIGNER)) {
      List<CompletableFuture<Optional<byte[]>>> taken =
          IntStream.range(0, 5)
              .mapToObj(i -> cluster.offer(key("busy " + i), new Job(source, SETTINGS)))
              .flatMap(Optional::stream)
              .toList();
      assertThat(taken).hasSize(2).allMatch(answer -> answer.join().isPresent());
      assertThat(compile(cluster, "free()")).isPresent();
    }
  }

  @Test
  void buildsShareWhatTheyCompileThemselves() {
    byte[] value = {1, 2, 3};
    try (Store store = connect(SIGNER).behind(Store.none())) {
      assertThat(store.fetch(key("shared")).join()).isEmpty();
      store.put(key("shared"), value);
    }
    try (Store store = connect(SIGNER).behind(Store.none())) {
      assertThat(store.fetch(key("shared")).join()).contains(value);
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void aBuildWithAnotherSecretIsRefused() {
    long compiled = worker.compiled();
    try (Cluster cluster = connect(signer("other"))) {
      assertThat(compile(cluster, "refused()")).isEmpty();
    }
    assertThat(worker.compiled()).isEqualTo(compiled);
    assertThat(warnings).singleElement().asString().contains(Signer.VARIABLE);
    assertThat(workerWarnings).containsExactly("Refused a task: it has a bad signature.");
  }

  @Test
  void anEntryMovedToAnotherKeyIsAMiss() {
    HazelcastInstance client = client();
    byte[] entry = SIGNER.pack(Purpose.ENTRY, key("from"), new byte[] {1});
    Grid.results(client).set(key("to").bytes(), entry);
    client.shutdown();
    try (Store store = connect(SIGNER).behind(Store.none())) {
      assertThat(store.fetch(key("to")).join()).isEmpty();
    }
    assertThat(warnings).singleElement().asString().contains("bad signature");
  }

  @Test
  void theSharedCacheIsBounded() {
    HazelcastInstance client = client();
    for (int i = 0; i < 2000; i++) {
      Grid.results(client).set(key("fill " + i).bytes(), new byte[40_000]);
    }
    int kept = Grid.results(client).size();
    Grid.results(client).clear();
    client.shutdown();
    assertThat(kept * 40_000L).isBetween(1L << 20, 20L << 20);
  }

  @Test
  void withoutWorkersNothingIsTaken() throws IOException {
    try (Cluster cluster = new Cluster(List.of("127.0.0.1:" + freePort()), SIGNER, warnings::add)) {
      assertThat(cluster.capacity()).isZero();
      assertThat(cluster.offer(key("a"), new Job("a", SETTINGS))).isEmpty();
      assertThat(cluster.behind(Store.none()).fetch(key("a")).join()).isEmpty();
    }
    assertThat(warnings).singleElement().asString().contains("no worker answers");
  }

  @Test
  void aPortInUseIsAClearError() {
    int port = Integer.parseInt(worker.address().substring("127.0.0.1:".length()));
    Worker.Settings same = new Worker.Settings("127.0.0.1", port, false, List.of(), 1, 16);
    assertThatThrownBy(() -> Worker.start(same, SIGNER, warnings::add))
        .hasMessageStartingWith("Cannot start a worker on " + worker.address());
  }

  private static HazelcastInstance client() {
    return HazelcastClient.newHazelcastClient(Grid.build(List.of(worker.address())));
  }
}
