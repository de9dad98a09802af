package dev.weir.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * Does what most runs do, in an empty working folder, for a JVM that records its start-up cache:
 * builds with misses and with hits, to a copy and in place, and the Vite plugin's requests.
 */
@Command(hidden = true)
final class TrainCommand implements Callable<Integer> {
  /** Enough for the JVM to compile the code that lowers them, and so to remember it. */
  private static final int SHEET_COPIES = 150;

  @Parameters(paramLabel = "EXAMPLE")
  Path example = Path.of("");

  @Override
  public Integer call() throws IOException {
    Files.writeString(Path.of("weir.json"), "{\"targets\": \"ie 11\", \"cacheDir\": \"cache\"}");
    copy(Path.of("seen"), "");
    copy(Path.of("edited"), ";self.edited=1");
    PrintWriter quiet = new PrintWriter(Writer.nullWriter());
    PluginCommand.answer(List.of("settings", "{}", "seen"), quiet);
    PluginCommand.answer(
        List.of("build", "--json", "--quiet", "--options={}", "--stands-for=seen", "--", "seen"),
        quiet);
    return Main.run(quiet, quiet, "build", "seen", "edited", "--out", "first")
        | Main.run(
            quiet,
            quiet,
            "build",
            "seen",
            "--out",
            "second",
            "--targets",
            "defaults, chrome >= 64");
  }

  private void copy(Path to, String afterScripts) throws IOException {
    try (Stream<Path> files = Files.walk(example)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = example.relativize(file).toString();
        Files.createDirectories(Objects.requireNonNull(to.resolve(name).getParent()));
        Files.copy(file, to.resolve(name));
        Files.writeString(
            to.resolve(name), name.endsWith(".js") ? afterScripts : "", StandardOpenOption.APPEND);
      }
    }
    try (InputStream in = TrainCommand.class.getResourceAsStream("training.css")) {
      String sample = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      Files.writeString(
          to.resolve("modern.css"),
          IntStream.range(0, SHEET_COPIES)
              .mapToObj(i -> sample.replace("NTH", "" + i))
              .collect(Collectors.joining()));
    }
  }
}
