package dev.weir.storage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One request by the JDK's older client, which takes the host names that the newer one refuses. */
final class PlainExchange {
  private PlainExchange() {}

  /** A {@code PUT} if there is a body, and otherwise a {@code GET}. */
  static HttpRemote.Answer send(URI url, Map<String, String> headers, byte @Nullable [] body)
      throws IOException {
    HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection();
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout((int) HttpRemote.CONNECT_TIMEOUT.toMillis());
    connection.setRequestProperty("Accept", "*/*");
    headers.forEach(connection::setRequestProperty);
    if (body != null) {
      connection.setRequestMethod("PUT");
      connection.setDoOutput(true);
      try (OutputStream out = connection.getOutputStream()) {
        out.write(body);
      }
    }
    int status = connection.getResponseCode();
    try (InputStream in =
        status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
      return new HttpRemote.Answer(
          status, in == null ? new byte[0] : in.readNBytes(HttpRemote.LARGEST_ENTRY));
    }
  }
}
