package dev.weir.browsers;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Serves folders on a free loopback port. Each server is an origin of its own. */
public final class WebServer implements AutoCloseable {
  private static final Map<String, String> TYPES =
      Map.of(
          "js", "text/javascript",
          "mjs", "text/javascript",
          "css", "text/css",
          "html", "text/html",
          "htm", "text/html",
          "json", "application/json",
          "svg", "image/svg+xml");

  private final HttpServer server;
  private final Map<String, Path> mounts = new ConcurrentHashMap<>();
  private final Map<String, String> headers = new ConcurrentHashMap<>();
  private final List<String> requests = new CopyOnWriteArrayList<>();

  public WebServer() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    header("Cache-Control", "no-store");
    server.createContext("/", this::respond);
    server.start();
  }

  /** Serves a folder under a path that ends in a slash, or one file at exactly a path. */
  public WebServer serve(String path, Path folderOrFile) {
    mounts.put(path, folderOrFile);
    return this;
  }

  /** Adds a header to every response. */
  public WebServer header(String name, String value) {
    headers.put(name, value);
    return this;
  }

  public String url(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  /** The paths asked for since the last call. */
  public List<String> takeRequests() {
    List<String> taken = List.copyOf(requests);
    requests.clear();
    return taken;
  }

  @Override
  public void close() {
    server.stop(0);
  }

  private void respond(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getPath();
      requests.add(path);
      headers.forEach(exchange.getResponseHeaders()::set);
      for (Map.Entry<String, Path> mount : mounts.entrySet()) {
        if (path.startsWith(mount.getKey()) && !path.contains("/../")) {
          Path file =
              mount
                  .getValue()
                  .resolve(path.substring(mount.getKey().length()).replaceAll("^/+", ""));
          file = Files.isDirectory(file) ? file.resolve("index.html") : file;
          if (Files.isRegularFile(file)) {
            String extension = file.getFileName().toString().replaceAll(".*\\.", "");
            exchange
                .getResponseHeaders()
                .set("Content-Type", TYPES.getOrDefault(extension, "text/plain"));
            exchange.sendResponseHeaders(200, Files.size(file));
            Files.copy(file, exchange.getResponseBody());
            return;
          }
        }
      }
      exchange.sendResponseHeaders(404, -1);
    }
  }
}
