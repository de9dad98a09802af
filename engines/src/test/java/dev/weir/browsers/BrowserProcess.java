package dev.weir.browsers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A running browser and its output. It ends with this JVM, however that ends. */
final class BrowserProcess implements AutoCloseable {
  // The shell waits for its input to close, then kills the browser's whole process group.
  private static final String SUPERVISOR =
      "set -m; \"$@\" </dev/null & set +m; read -r _; kill -9 -- -$! 2>/dev/null; wait; rm -rf \"$0\"";

  private static final Duration FOR_START = Duration.ofMinutes(2);

  private final Process process;
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

  /** Starts the command that the function makes for a scratch folder. */
  BrowserProcess(Function<Path, List<String>> command) throws IOException {
    Path scratch = Files.createTempDirectory("weir-browser");
    List<String> words = new ArrayList<>(List.of("bash", "-c", SUPERVISOR, scratch.toString()));
    words.addAll(command.apply(scratch));
    ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
    // PhantomJS cannot read a current OpenSSL configuration.
    builder.environment().put("OPENSSL_CONF", "/dev/null");
    builder.environment().put("TMPDIR", scratch.toString());
    process = builder.start();
    Thread.ofPlatform().daemon().start(this::readOutput);
  }

  /** The next line of output, or null if none comes in time. */
  @Nullable String nextLine(Duration patience) throws InterruptedException {
    return lines.poll(patience.toNanos(), TimeUnit.NANOSECONDS);
  }

  /** The first group of the line by which the browser says that it has started. */
  String await(Pattern started, String name) throws IOException, InterruptedException {
    List<String> output = new ArrayList<>();
    String line = nextLine(FOR_START);
    while (line != null && !line.endsWith("not found")) {
      Matcher found = started.matcher(line);
      if (found.find()) {
        return found.group(1);
      }
      output.add(line);
      line = nextLine(FOR_START);
    }
    close();
    throw new IOException(name + " did not start: " + output);
  }

  void forgetOutput() {
    lines.clear();
  }

  @Override
  public void close() throws IOException {
    process.getOutputStream().close();
  }

  private void readOutput() {
    try (BufferedReader reader = process.inputReader(UTF_8)) {
      for (String line = reader.readLine(); line != null; line = reader.readLine()) {
        lines.add(line);
      }
    } catch (IOException closed) {
      lines.add(closed.toString());
    }
  }
}
