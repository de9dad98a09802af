package dev.weir.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * Does what most runs do, in an empty working folder, for a JVM that records its start-up cache:
 * builds with misses and with hits, to a copy and in place, and the Vite plugin's requests.
 */
@Command(hidden = true)
final class TrainCommand implements Callable<Integer> {
  private static final String SHEET =
      "@layer a{.a:is(.b,.c){--d:oklch(.5 .1 20);color:color-mix(in srgb,red,#0f08);inset:0;&>p{margin-inline:1rem}}}@media (width>=40rem){.e{translate:1px 2px}}";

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
    Files.writeString(to.resolve("modern.css"), SHEET);
  }
}
