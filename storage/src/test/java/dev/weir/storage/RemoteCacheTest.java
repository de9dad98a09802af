package dev.weir.storage;

import static dev.weir.storage.Entries.key;
import static dev.weir.storage.Entries.value;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.weir.storage.Signer.Purpose;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RemoteCacheTest {
  private static final int ENTRIES = 5;

  private final Map<String, byte[]> kept = new ConcurrentHashMap<>();
  private final List<String> authorizations = new CopyOnWriteArrayList<>();
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final Map<String, String> environment = new HashMap<>(Map.of(Signer.VARIABLE, "hush"));
  private volatile HttpHandler behaviour = this::keep;
  private Duration timeout = Duration.ofSeconds(30);
  private boolean readOnly;
  private HttpServer server;

  @BeforeEach
  void start() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 100);
    server.setExecutor(Executors.newVirtualThreadPerTaskExecutor());
    server.createContext(
        "/",
        exchange -> {
          authorizations.add(
              String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
          behaviour.handle(exchange);
        });
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private void keep(HttpExchange exchange) throws IOException {
    String path = exchange.getRequestURI().getPath();
    if (exchange.getRequestMethod().equals("PUT")) {
      kept.put(path, exchange.getRequestBody().readAllBytes());
      answer(exchange, 201);
    } else if (kept.containsKey(path)) {
      exchange.sendResponseHeaders(200, 0);
      exchange.getResponseBody().write(kept.get(path));
      exchange.close();
    } else {
      answer(exchange, 404);
    }
  }

  private static void answer(HttpExchange exchange, int status) throws IOException {
    exchange.sendResponseHeaders(status, -1);
    exchange.close();
  }

  private static String path(int number) {
    return "/cache/" + key(number);
  }

  private Store open(Store near) {
    URI url = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/cache?sig=hush");
    Remote remote = new HttpRemote(url, readOnly, environment);
    return new TieredStore(near, remote, signer(), warnings::add, timeout);
  }

  private Signer signer() {
    return Signer.from(environment).orElseThrow();
  }

  /** Uses the cache as a build on a new machine does, and returns the number of hits. */
  private int build() {
    int hits = 0;
    try (Store store = open(Store.none())) {
      for (int i = 0; i < ENTRIES; i++) {
        byte[] found = store.fetch(key(i)).join().orElse(null);
        if (found == null) {
          store.put(key(i), value(i));
        } else {
          assertThat(found).isEqualTo(value(i));
          hits++;
        }
      }
    }
    return hits;
  }

  private void warnedOnce(String text) {
    assertThat(warnings).singleElement().asString().contains(text).doesNotContain("hush");
  }

  @Test
  void aSecondMachineFindsEverythingAndKeepsIt(@TempDir Path folder) {
    assertThat(build()).isZero();
    assertThat(build()).isEqualTo(ENTRIES);
    try (Store store = open(LocalCache.open(folder, 1 << 20, warnings::add))) {
      assertThat(store.fetch(key(1)).join()).contains(value(1));
      assertThat(store.get(key(1))).contains(value(1));
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void readOnlyWritesNothing() {
    readOnly = true;
    build();
    assertThat(kept).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"abc, Bearer abc", "ci:pw, Basic Y2k6cHc="})
  void sendsTheToken(String token, String header) {
    environment.put(HttpRemote.TOKEN_VARIABLE, token + "\n");
    build();
    assertThat(authorizations).containsOnly(header);
  }

  @Test
  void doesNotQuoteATokenThatCannotBeSent() {
    environment.put(HttpRemote.TOKEN_VARIABLE, "hush\nhush");
    build();
    warnedOnce(HttpRemote.TOKEN_VARIABLE);
  }

  @Test
  void alteredMovedAndShortenedEntriesAreMissesAndAreReplaced() {
    build();
    kept.get(path(1))[100] ^= 1;
    kept.put(path(2), kept.get(path(3)));
    kept.put(path(4), Arrays.copyOf(kept.get(path(4)), 10));
    kept.put(path(0), signer().pack(Purpose.TASK, key(0), value(0)));
    assertThat(build()).isEqualTo(1);
    assertThat(build()).isEqualTo(ENTRIES);
    warnedOnce("bad signature");
  }

  @Test
  void entriesOfAnotherSecretAreMisses() {
    build();
    environment.put(Signer.VARIABLE, "other");
    assertThat(build()).isZero();
    warnedOnce("bad signature");
  }

  @Test
  void hasManyRequestsInFlight() {
    Phaser allArrived = new Phaser(32);
    behaviour =
        exchange -> {
          allArrived.arriveAndAwaitAdvance();
          keep(exchange);
        };
    try (Store store = open(Store.none())) {
      IntStream.range(0, 32)
          .mapToObj(i -> store.fetch(key(i)))
          .toList()
          .forEach(CompletableFuture::join);
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void aDeadServerCostsOneWarning() {
    server.stop(0);
    assertThat(build()).isZero();
    warnedOnce("cannot connect");
  }

  @Test
  void aServerThatStallsInABodyIsAskedOnce() {
    timeout = Duration.ofSeconds(1);
    behaviour = exchange -> exchange.sendResponseHeaders(200, 1000);
    assertThat(build()).isZero();
    assertThat(authorizations).hasSizeLessThan(2);
    warnedOnce("no answer");
  }

  @Test
  void aServerThatRefusesWritesIsStillRead() {
    build();
    kept.remove(path(0));
    behaviour =
        exchange -> {
          if (exchange.getRequestMethod().equals("PUT")) {
            answer(exchange, 403);
          } else {
            keep(exchange);
          }
        };
    assertThat(build()).isEqualTo(ENTRIES - 1);
    warnedOnce("PUT with status 403");
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 413})
  void anEntryThatIsTooLargeDoesNotEndTheUploads(int status)
      throws IOException, InterruptedException {
    behaviour =
        exchange -> {
          if (exchange.getRequestMethod().equals("PUT")
              && exchange.getRequestURI().getPath().equals(path(ENTRIES))) {
            exchange.getRequestBody().readAllBytes();
            answer(exchange, status);
          } else {
            keep(exchange);
          }
        };
    Remote remote =
        new HttpRemote(
            URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/cache"),
            false,
            environment);

    remote.connect();
    remote.upload(key(ENTRIES), value(ENTRIES, 1 << 20));
    remote.upload(key(0), value(0));
    remote.close();

    assertThat(kept).containsOnlyKeys(path(0));
  }

  @Test
  void patienceEndsWithAServerThatIsAlwaysJustInTime() {
    long second = Duration.ofSeconds(1).toNanos();
    Patience patience = new Patience(Duration.ofSeconds(5));
    for (int i = 0; i < 10_000; i++) {
      assertThat(patience.end(patience.begin(), second / 10, 0)).isTrue();
    }
    assertThat(patience.end(patience.begin(), 4 * second, 0)).isTrue();
    assertThat(patience.end(patience.begin(), 4 * second, 0)).isFalse();
  }
}
