package dev.weir.loadtests;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Weir;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command's classes are rewritten, while most tests run those that javac wrote. */
class PackagedTest {
  private static final Path FIXTURES =
      Path.of("../compiler/src/test/resources/dev/weir/compiler/transpile/fixtures");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"ie 11", "chrome 64"})
  void theCommandWritesWhatTheLibraryDoes(String targets) throws IOException, InterruptedException {
    assertThat(Weir.class.getProtectionDomain().getCodeSource().getLocation().getPath())
        .doesNotContain("/cli/target/");
    new Monorepo(1, 1, 10, 20_000).write(folder);
    Site.copy(FIXTURES, folder.resolve("fixtures"));
    Site.copy(Path.of("../examples/storefront"), folder.resolve("example"));
    String[] apps = {"app0", "fixtures", "example"};

    new WeirProcess.Call(folder, "build", "--no-cache", "--out", "command", "--targets", targets)
        .with(apps)
        .succeed();
    Weir.create()
        .targets(targets)
        .option("cache", false)
        .out(folder.resolve("library"))
        .build(Stream.of(apps).map(folder::resolve).toArray(Path[]::new))
        .blockLast();

    Site written = Site.read(folder.resolve("command"));
    assertThat(written).isEqualTo(Site.read(folder.resolve("library")));
    assertThat(written.files().keySet())
        .anyMatch(name -> name.startsWith("fixtures/spread-legacy"));
  }
}
