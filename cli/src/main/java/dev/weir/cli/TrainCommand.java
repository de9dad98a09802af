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
import java.util.StringJoiner;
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

  private static final int SCRIPT_COPIES = 45;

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
    return minifiedApp(quiet, Path.of("minified"))
        | Main.run(quiet, quiet, "build", "seen", "edited", "minified", "--out", "first")
        | Main.run(quiet, quiet, "build", "minified", "--out", "recent", "--targets", "chrome 64")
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

  /** Bundlers leave minified code and a manifest, which take other paths than the example does. */
  private static int minifiedApp(PrintWriter quiet, Path to) throws IOException {
    Path written = Files.createDirectories(Path.of("written"));
    String sample = resource("training.mjs");
    StringJoiner manifest = new StringJoiner(",", "{", "}");
    Files.writeString(written.resolve("training-0.js"), "export const flavour = 1");
    for (int i = 1; i <= SCRIPT_COPIES; i++) {
      String name = "training-" + i + ".js";
      Files.writeString(written.resolve(name), sample + "export const copy = " + i);
      manifest.add(
          """
          "%1$d.js": {"file": "%2$s", "src": "%1$d.js", "isEntry": true, "imports": ["1.js"]}
          """
              .formatted(i, name));
    }
    int status =
        Main.run(
            quiet,
            quiet,
            "transpile",
            written.toString(),
            "--out=" + to,
            "--targets=chrome 130",
            "--modules=false",
            "--minify=full");
    Files.writeString(to.resolve("index.html"), "<script type=module src=training-1.js></script>");
    Files.writeString(
        Files.createDirectories(to.resolve(".vite")).resolve("manifest.json"), manifest.toString());
    return status;
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = TrainCommand.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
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
    String sample = resource("training.css");
    Files.writeString(
        to.resolve("modern.css"),
        IntStream.range(0, SHEET_COPIES)
            .mapToObj(i -> sample.replace("NTH", "" + i))
            .collect(Collectors.joining()));
  }
}
