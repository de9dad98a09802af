package dev.weir.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.Folders;
import dev.weir.Weir;
import dev.weir.compiler.data.Bundled;
import dev.weir.event.BuildEvent;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.blockhound.BlockHound;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** What only a JVM of its own can show. */
class FreshProcessTest {
  @TempDir Path root;

  /** Builds a folder twice at once, so that one build must wait for the other's lock. */
  static final class Builds {
    private Builds() {}

    public static void main(String[] arguments) {
      if (Boolean.getBoolean("blockhound")) {
        // An idle thread waits for work, and a table is read from the jar once, as a class is.
        BlockHound.builder()
            .loadIntegrations()
            .allowBlockingCallsInside(ThreadPoolExecutor.class.getName(), "getTask")
            .allowBlockingCallsInside(Bundled.class.getName(), "text")
            .install();
        try (Threads threads = new Threads(1, Observer.NONE)) {
          Mono<Boolean> sleeping =
              threads.compute(
                  Observer.Stage.COMPILE,
                  () -> {
                    LockSupport.parkNanos(1);
                    return true;
                  });
          assertThatThrownBy(sleeping::block).hasStackTraceContaining("Blocking call");
        }
      }
      Flux<BuildEvent> build = Weir.create().build(Path.of("dist"));
      Flux.merge(build, build)
          .ofType(BuildEvent.Finished.class)
          .doOnNext(it -> System.out.println("transpiled " + it.totals().transpiled()))
          .blockLast();
    }
  }

  @BeforeEach
  void writeApp() {
    Folders.write(
        root,
        "weir.json",
        """
        {"targets": "ie 11", "cacheDir": "cache", "out": "out", "sourcemap": true, "modernTargets": "chrome 80",
         "additionalLegacyPolyfills": ["./own.js"], "publicPath": {"placeholder": "/__base__/", "expression": "self.root"}}""",
        "own.js",
        "self.own = () => 1");
    Folders.app(
        root.resolve("dist"),
        "main.js",
        "class A { #a = /\\p{L}/u }; await import('./lazy.js'); new Worker('/__base__/w.js')",
        "lazy.js",
        "export default [...new Set()].at(0)",
        "w.js",
        "postMessage(self?.a)");
  }

  @Test
  void aWarmBuildLoadsNoClosureClass() throws IOException {
    assertThat(run("-Xlog:class+load")).contains("com.google.javascript.");
    assertThat(run("-Xlog:class+load").lines())
        .contains("transpiled 0")
        .noneMatch(line -> line.contains(" com.google."));
  }

  @Test
  void noThreadThatComputesBlocks() throws IOException {
    assertThat(
            run(
                "-Dblockhound=true",
                "-XX:+AllowRedefinitionToAddDeleteMethods",
                "-XX:+EnableDynamicAgentLoading"))
        .contains("transpiled 3")
        .doesNotContain("Blocking call");
  }

  private String run(String... options) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@" + Path.of("../scripts/chronicle.options").toAbsolutePath(),
                "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of(options));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Builds.class.getName()));
    Process process =
        new ProcessBuilder(command).directory(root.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.onExit().join().exitValue()).as(output).isZero();
    return output;
  }
}
