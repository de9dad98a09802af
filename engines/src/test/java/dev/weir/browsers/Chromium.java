package dev.weir.browsers;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A headless Chromium that stays up for all tests, since starting one takes longer than a test. */
final class Chromium implements Browser.Running {
  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static final Pattern LISTENING = Pattern.compile("DevTools listening on ws://([^/]+)/");
  private static final Pattern TAB = Pattern.compile("\"id\": \"([^\"]+)\"");
  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  private final BrowserProcess process;
  private final String address;

  Chromium(String binary) throws IOException, InterruptedException {
    process =
        new BrowserProcess(
            profile ->
                List.of(
                    binary,
                    "--headless",
                    // It opens only the tests' own pages, and containers have no sandbox to offer.
                    "--no-sandbox",
                    "--disable-gpu",
                    "--disable-dev-shm-usage",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    "--no-proxy-server",
                    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                    "--enable-logging=stderr",
                    "--remote-debugging-port=0",
                    "--user-data-dir=" + profile,
                    "about:blank"));
    address = process.await(LISTENING, binary + " (on Debian: apt-get install chromium)");
  }

  /** Opens a tab, and closes it when the page has reported. */
  @Override
  public Visit open(String url) throws IOException, InterruptedException {
    process.forgetOutput();
    String opened = ask("new?" + url.replace("%", "%25"));
    Matcher tab = TAB.matcher(opened);
    if (!tab.find()) {
      throw new IOException("Chromium opened no tab: " + opened);
    }
    try {
      return Browser.listen(process);
    } finally {
      ask("close/" + tab.group(1));
    }
  }

  private String ask(String command) throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create("http://" + address + "/json/" + command))
            .PUT(HttpRequest.BodyPublishers.noBody())
            .timeout(PATIENCE)
            .build();
    return CLIENT.send(request, HttpResponse.BodyHandlers.ofString()).body();
  }
}
