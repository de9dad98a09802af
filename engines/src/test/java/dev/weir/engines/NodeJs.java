package dev.weir.engines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs JavaScript in Node, and gives what it printed. A failure fails the test. */
public final class NodeJs {
  private NodeJs() {}

  /** Runs a CommonJS script, which can require the packages of the checkout. */
  public static String evaluate(String script) {
    return run(Path.of("."), script, "-");
  }

  public static String run(Path folder, String input, String... arguments) {
    List<String> command = new ArrayList<>(List.of("node"));
    command.addAll(List.of(arguments));
    try {
      Process node =
          new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
      try (OutputStream in = node.getOutputStream()) {
        in.write(input.getBytes(UTF_8));
      }
      String output = new String(node.getInputStream().readAllBytes(), UTF_8).strip();
      assertThat(node.onExit().join().exitValue()).as(output).isZero();
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
