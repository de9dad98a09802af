package dev.weir.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.UnknownHostException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** A server that answers {@code GET} and {@code PUT} of {@code URL/KEY}, as for Bazel or Gradle. */
public final class HttpRemote implements Remote {
  public static final String TOKEN_VARIABLE = "WEIR_REMOTE_CACHE_TOKEN";

  static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(3);
  static final int LARGEST_ENTRY = 64 << 20;

  /** Less than any server's limit, so that a refusal of this much has another cause. */
  private static final int SMALL_ENTRY = 1 << 10;

  private static final int MOST_REFUSED_AT_FIRST = 32;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Answer(int status, byte[] body) {}

  private final URI url;
  private final boolean readOnly;
  private final String token;
  private final AtomicInteger refused = new AtomicInteger();
  private volatile boolean hasTaken;
  private @Nullable HttpClient client;

  public HttpRemote(URI url, boolean readOnly, Map<String, String> environment) {
    this.url = url;
    this.readOnly = readOnly;
    this.token = environment.getOrDefault(TOKEN_VARIABLE, "").strip();
  }

  @Override
  public String name() {
    return "the remote cache at " + folder();
  }

  /** Leaves out the parts of a URL that may hold a password or a signature. */
  private String folder() {
    String authority = url.getRawAuthority();
    String path = url.getRawPath();
    return url.getScheme()
        + "://"
        + authority.substring(authority.lastIndexOf('@') + 1)
        + (path.endsWith("/") ? path : path + "/");
  }

  @Override
  public void connect() throws IOException {
    if (!token.chars().allMatch(c -> c >= ' ' && c < 0x7f)) {
      throw new IOException(TOKEN_VARIABLE + " has a character that is not printable ASCII");
    }
    client();
  }

  /** Made late, because a build that finds everything on this machine needs none. */
  private synchronized HttpClient client() {
    if (client == null) {
      // Redirects are not followed: they could take the token elsewhere.
      client =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .connectTimeout(CONNECT_TIMEOUT)
              .build();
    }
    return client;
  }

  @Override
  public Optional<byte[]> download(Key key) throws IOException, InterruptedException {
    Answer answer = send(key, null);
    return switch (answer.status()) {
      case 200 -> Optional.of(answer.body());
      case 204, 404, 410 -> Optional.empty();
      default -> throw refusal("GET", answer.status());
    };
  }

  @Override
  public boolean wants(Key key) {
    return !readOnly;
  }

  @Override
  public void upload(Key key, byte[] message) throws IOException, InterruptedException {
    if (message.length > LARGEST_ENTRY) {
      return;
    }
    int status = send(key, message).status();
    // A server that finds this entry too large may well take the next. bazel-remote says so with
    // 400.
    boolean tooLarge =
        status == 413
            || (status == 400
                && message.length > SMALL_ENTRY
                && (hasTaken || refused.incrementAndGet() < MOST_REFUSED_AT_FIRST));
    if (status / 100 == 2) {
      hasTaken = true;
    } else if (!tooLarge) {
      throw refusal("PUT", status);
    }
  }

  private Map<String, String> headers(boolean hasBody) {
    Map<String, String> headers = new HashMap<>();
    if (hasBody) {
      headers.put("Content-Type", "application/octet-stream");
    }
    // A bearer token never has a colon, and user:password always has.
    if (token.contains(":")) {
      headers.put(
          "Authorization", "Basic " + Base64.getEncoder().encodeToString(token.getBytes(UTF_8)));
    } else if (!token.isEmpty()) {
      headers.put("Authorization", "Bearer " + token);
    }
    return headers;
  }

  private Answer exchange(Key key, byte @Nullable [] body)
      throws IOException, InterruptedException {
    URI entry =
        URI.create(folder() + key + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery()));
    if (entry.getHost() == null) {
      return PlainExchange.send(entry, headers(body != null), body);
    }
    HttpRequest.Builder request = HttpRequest.newBuilder(entry);
    headers(body != null).forEach(request::header);
    if (body != null) {
      request.PUT(BodyPublishers.ofByteArray(body));
    }
    HttpResponse<byte[]> response =
        client()
            .send(
                request.build(), BodyHandlers.limiting(BodyHandlers.ofByteArray(), LARGEST_ENTRY));
    return new Answer(response.statusCode(), response.body());
  }

  private Answer send(Key key, byte @Nullable [] body) throws IOException, InterruptedException {
    try {
      try {
        return exchange(key, body);
      } catch (IOException e) {
        if (e instanceof HttpTimeoutException) {
          throw e;
        }
        // A server may close a kept connection just as it is used. Both methods can be repeated.
        return exchange(key, body);
      }
    } catch (ConnectException | UnknownHostException e) {
      throw new IOException("cannot connect to it", e);
    } catch (SSLException e) {
      throw new IOException("no secure connection to it (" + e.getMessage() + ")", e);
    }
  }

  private static IOException refusal(String method, int status) {
    String advice =
        switch (status) {
          case 401, 403 -> "; check " + TOKEN_VARIABLE;
          case 400 -> "; bazel-remote needs /ac in the URL, and --disable_http_ac_validation";
          default -> "";
        };
    return new IOException("it answered " + method + " with status " + status + advice);
  }

  @Override
  public synchronized void close() {
    if (client != null) {
      client.shutdownNow();
    }
  }
}
