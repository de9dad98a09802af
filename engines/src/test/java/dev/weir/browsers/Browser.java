package dev.weir.browsers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The browsers that tests use. One page is open at a time. */
public enum Browser {
  /** PhantomJS 2.1: ES5 and no modules, like IE 11. */
  PHANTOM,
  /** WebKit 606, as in Safari 12. It has modules, and forgets that one has thrown. */
  WEBKIT_12,
  /** Has modules, but little that came after them. */
  CHROMIUM_64,
  /** The one on the PATH. */
  CHROMIUM;

  /** A classic script that defines {@code done(value)}, by which a page reports. */
  public static final String DONE =
      "self.done=function(v){console.log('RESULTS '+encodeURIComponent(JSON.stringify(v))+' END')};";

  private static final Duration FOR_RESULT = Duration.ofSeconds(45);
  private static final Duration AFTER_ERROR = Duration.ofSeconds(10);
  private static final Duration FOR_SECOND_RUN = Duration.ofMillis(250);
  private static final Pattern RESULT = Pattern.compile("RESULTS (\\S+) END");
  private static final Pattern CONSOLE = Pattern.compile("CONSOLE[^\\]]*\\] (.*)");
  private static final Map<Browser, Running> RUNNING = new EnumMap<>(Browser.class);

  /** A browser that stays up from page to page. */
  interface Running {
    Visit open(String url) throws IOException, InterruptedException;
  }

  /** JavaFX 11's WebKit computes no digests, so it fails every check of a hash or of integrity. */
  public boolean failsEveryHash() {
    return this == WEBKIT_12;
  }

  /** Serves a folder at the root and opens its {@code index.html}. */
  public Visit visit(Path folder) {
    try (WebServer server = new WebServer().serve("/", folder)) {
      return visit(server, "/");
    }
  }

  public Visit visit(WebServer server, String path) {
    server.takeRequests();
    Visit visit = open(server.url(path));
    return new Visit(visit.results(), visit.console(), server.takeRequests());
  }

  /** Opens any URL, such as a file's. The visit has no requests. */
  public Visit open(String url) {
    synchronized (RUNNING) {
      try {
        if (this == PHANTOM) {
          return openInPhantom(url);
        }
        Running running = RUNNING.get(this);
        if (running == null) {
          running =
              this == WEBKIT_12
                  ? new WebKit()
                  : new Chromium(this == CHROMIUM ? "chromium" : Binaries.chromium64());
          RUNNING.put(this, running);
        }
        return running.open(url);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException(e);
      }
    }
  }

  /** Reads the console until shortly after the first result, or until none is to be expected. */
  static Visit listen(BrowserProcess process) throws InterruptedException {
    List<String> results = new ArrayList<>();
    List<String> console = new ArrayList<>();
    long deadline = System.nanoTime() + FOR_RESULT.toNanos();
    String line = process.nextLine(FOR_RESULT);
    while (line != null) {
      Matcher result = RESULT.matcher(line);
      Matcher message = CONSOLE.matcher(line);
      if (result.find()) {
        results.add(URLDecoder.decode(result.group(1), UTF_8));
        deadline = Math.min(deadline, System.nanoTime() + FOR_SECOND_RUN.toNanos());
      } else if (message.find()) {
        console.add(message.group(1));
        if (Visit.isError(line)) {
          deadline = Math.min(deadline, System.nanoTime() + AFTER_ERROR.toNanos());
        }
      }
      line = process.nextLine(Duration.ofNanos(deadline - System.nanoTime()));
    }
    return new Visit(results, console, List.of());
  }

  private static Visit openInPhantom(String url) throws IOException, InterruptedException {
    String phantom = Binaries.phantom();
    try (BrowserProcess process =
        new BrowserProcess(
            scratch ->
                List.of(
                    phantom,
                    "--proxy-type=none",
                    copyDriver("open-in-phantom.js", scratch),
                    url))) {
      return listen(process);
    }
  }

  static String copyDriver(String name, Path folder) {
    Path driver = folder.resolve(name);
    try (InputStream in = Browser.class.getResourceAsStream(driver.getFileName().toString())) {
      Files.copy(in, driver);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return driver.toString();
  }
}
