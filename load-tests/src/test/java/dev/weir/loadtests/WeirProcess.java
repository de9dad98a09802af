package dev.weir.loadtests;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** The packaged weir, running in a process of its own. */
final class WeirProcess implements AutoCloseable {
  static final Path PACKAGE =
      Path.of(System.getProperty("weir.package", "../cli/target")).toAbsolutePath().normalize();

  /** Only ends a test that would otherwise hang. */
  private static final Duration DEADLINE = Duration.ofMinutes(3);

  private final Process process;
  private final Path output;
  private final Path errors;

  private WeirProcess(Process process, Path output, Path errors) {
    this.process = process;
    this.output = output;
    this.errors = errors;
  }

  static List<String> command() {
    return command(PACKAGE);
  }

  private static List<String> command(Path home) {
    List<String> words =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + PACKAGE.resolve("jvm.options"),
                "-XX:TieredStopAtLevel=1"));
    Stream.of(home.toFile().listFiles((_, name) -> name.endsWith(".aot")))
        .limit(1)
        .forEach(cache -> words.add("-XX:AOTCache=" + cache));
    words.addAll(List.of("-jar", home.resolve("weir.jar").toString()));
    return words;
  }

  /** A call of weir in a working folder, not yet started. */
  static final class Call {
    private final Path folder;
    private final List<String> wrapper = new ArrayList<>();
    private final List<String> arguments = new ArrayList<>();
    private final Map<String, String> environment = new HashMap<>();
    private Path home = PACKAGE;

    Call(Path folder, String... arguments) {
      this.folder = folder;
      with(arguments);
    }

    Call with(String... more) {
      arguments.addAll(List.of(more));
      return this;
    }

    /** Puts a command ahead of weir's, which it must end by running. */
    Call under(List<String> command) {
      wrapper.addAll(command);
      return this;
    }

    Call env(String name, String value) {
      environment.put(name, value);
      return this;
    }

    Call from(Path otherPackage) {
      home = otherPackage;
      return this;
    }

    WeirProcess start() throws IOException {
      List<String> all = new ArrayList<>(wrapper);
      all.addAll(command(home));
      all.addAll(arguments);
      Path logs = Files.createTempDirectory(folder, "log");
      ProcessBuilder builder = new ProcessBuilder(all).directory(folder.toFile());
      builder.environment().keySet().removeIf(name -> name.startsWith("WEIR_"));
      builder.environment().putAll(environment);
      builder
          .redirectOutput(logs.resolve("out").toFile())
          .redirectError(logs.resolve("err").toFile());
      return new WeirProcess(builder.start(), logs.resolve("out"), logs.resolve("err"));
    }

    WeirProcess succeed() throws IOException, InterruptedException {
      return start().succeed();
    }
  }

  int exitCode() throws InterruptedException {
    boolean ended = process.waitFor(DEADLINE.toMinutes(), MINUTES);
    process.destroyForcibly();
    assertThat(ended).as("weir ends").isTrue();
    return process.exitValue();
  }

  WeirProcess succeed() throws IOException, InterruptedException {
    int code = exitCode();
    assertThat(code).as("exit code, after %s", errors()).isZero();
    return this;
  }

  /** Waits until the condition holds or the process has ended. */
  void await(Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plus(DEADLINE);
    while (process.isAlive() && !condition.call()) {
      assertThat(Instant.now()).as("waiting, after %s", errors()).isBefore(deadline);
      Thread.sleep(1);
    }
  }

  void signal(String name) throws IOException, InterruptedException {
    new ProcessBuilder("sh", "-c", "kill -s " + name + " " + process.pid()).start().waitFor();
  }

  String errors() throws IOException {
    return Files.readString(errors);
  }

  List<String> warnings() throws IOException {
    return errors().lines().filter(line -> line.contains("warning:")).toList();
  }

  /** A member of the object that {@code --json} prints. */
  int count(String name) throws IOException {
    return new ObjectMapper().readTree(output.toFile()).required(name).asInt();
  }

  /** Sends SIGKILL. */
  void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    kill();
  }
}
