package dev.weir.loadtests;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Set-ups that containers make usual. */
class EnvironmentTest {
  @TempDir static Path folder;
  private static Project project;

  @BeforeAll
  static void createAnApp() throws IOException, InterruptedException {
    project = Project.create(folder, 3, 2000);
  }

  @Test
  void aFolderOfTheOutputMayBeAnotherMount() throws IOException, InterruptedException {
    WeirProcess.Call build = project.build("mounted").with("--no-cache");

    build.under(Confinement.otherMount(folder.resolve("mounted/assets"))).succeed();

    assertThat(project.site("mounted")).isEqualTo(project.reference());
  }

  @Test
  void aCachesHostMayHaveAnUnderscore() throws IOException, InterruptedException {
    Map<String, byte[]> kept = new ConcurrentHashMap<>();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 100);
    server.createContext(
        "/",
        exchange -> {
          String path = exchange.getRequestURI().getPath();
          if (exchange.getRequestMethod().equals("PUT")) {
            kept.put(path, exchange.getRequestBody().readAllBytes());
          }
          exchange.sendResponseHeaders(kept.containsKey(path) ? 200 : 404, 0);
          exchange.getResponseBody().write(kept.getOrDefault(path, new byte[0]));
          exchange.close();
        });
    server.start();
    try {
      assertThat(transpiledWith(server, "first")).isPositive();
      assertThat(transpiledWith(server, "second")).isZero();
    } finally {
      server.stop(0);
    }
  }

  private static int transpiledWith(HttpServer server, String cache)
      throws IOException, InterruptedException {
    Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 build_cache\n");
    WeirProcess weir =
        project
            .build("out")
            .with("--cache-dir", cache)
            .with("--remote-cache", "http://build_cache:" + server.getAddress().getPort())
            .env("WEIR_SECRET", "hush")
            .env("JAVA_TOOL_OPTIONS", "-Djdk.net.hosts.file=" + hosts)
            .succeed();
    assertThat(weir.warnings()).isEmpty();
    return weir.count("transpiled");
  }
}
