package dev.weir.loadtests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The real {@code ./weir} in an empty checkout, with scripts in place of Maven and Java that tell
 * how they were called. {@code .ci/run} starts it with the real ones.
 */
class LauncherTest {
  @TempDir Path folder;
  private Path checkout;
  private Path source;

  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void layOutACheckout() throws IOException {
    checkout = folder.resolve("a checkout");
    for (String name : List.of("weir", "scripts/toolchain.sh", "scripts/train.sh")) {
      Files.copy(
          Path.of("..", name), created(checkout.resolve(name)), StandardCopyOption.COPY_ATTRIBUTES);
    }
    for (String module : List.of("config", "storage", "pipeline", "cluster", "cli")) {
      source = Files.createFile(created(checkout.resolve(module + "/src/main/A.java")));
    }
    for (String name : List.of("pom.xml", "cli/pom.xml", "data/digest.mjs", "browser/a.js")) {
      Files.createFile(created(checkout.resolve(name)));
    }
    script(
        "bin/mvn",
        """
        echo noise; echo built >>builds
        [ ! -e broken ] || { echo 'A.java: cannot find symbol'; exit 1; }
        sleep 0.3; mkdir -p cli/target/lib; touch cli/target/weir.jar cli/target/jvm.options
        """);
    jdk("old", "17.0.15");
    jdk("new", "25.0.1");
  }

  private static Path created(Path file) throws IOException {
    Files.createDirectories(file.getParent());
    return file;
  }

  private void script(String name, String text) throws IOException {
    Path file = Files.writeString(created(folder.resolve(name)), "#!/bin/sh\n" + text);
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private void jdk(String name, String version) throws IOException {
    script(name + "/bin/javac", "");
    script(name + "/bin/java", "printf '%s\\n' " + name + " \"$PWD\" \"$@\"; exit 7");
    Files.writeString(folder.resolve(name + "/release"), "JAVA_VERSION=\"" + version + "\"\n");
  }

  /** JAVA_HOME names a JDK that is too old, and the PATH leads to a new one. */
  private Process start(Path launcher, String... arguments) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Stream.concat(Stream.of(launcher.toString()), Stream.of(arguments)).toList());
    builder.environment().put("JAVA_HOME", folder.resolve("old").toString());
    builder
        .environment()
        .put("PATH", "%s/bin:%1$s/new/bin:%s".formatted(folder, System.getenv("PATH")));
    builder.environment().putAll(environment);
    return builder.directory(folder.toFile()).start();
  }

  private int buildsAfterARun() throws IOException, InterruptedException {
    assertThat(start(checkout.resolve("weir")).waitFor()).isEqualTo(7);
    return Files.readAllLines(checkout.resolve("builds")).size();
  }

  @Test
  void runsThroughLinksFromAnyFolderAndPrintsNothingOfItsOwn() throws Exception {
    Files.createSymbolicLink(folder.resolve("bin/inner"), Path.of("../a checkout/weir"));
    Path link = Files.createSymbolicLink(folder.resolve("outer"), folder.resolve("bin/inner"));

    Process weir = start(link, "build", "two words", "*");

    assertThat(weir.inputReader().readAllLines())
        .startsWith("new", folder.toRealPath().toString())
        .endsWith("build", "two words", "*")
        .doesNotContain("noise");
    assertThat(weir.waitFor()).isEqualTo(7);
  }

  @Test
  void buildsAgainOnlyWhenASourceHasChangedOrGone() throws Exception {
    assertThat(buildsAfterARun()).isOne();
    assertThat(buildsAfterARun()).isOne();
    Files.setLastModifiedTime(source, FileTime.fromMillis(System.currentTimeMillis() - 50));
    assertThat(buildsAfterARun()).isEqualTo(2);
    Files.delete(source);
    assertThat(buildsAfterARun()).isEqualTo(3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"})
  void aCollectorForEveryJvmIsNotOneForWeirs(String variable) throws Exception {
    script("new/bin/java", "echo \"$" + variable + "\"; exit 7");
    environment.put(variable, "-Da=b -XX:+UseG1GC");

    assertThat(start(checkout.resolve("weir")).inputReader().readAllAsString())
        .contains("-Da=b")
        .doesNotContain("G1");
  }

  @Test
  void aCollectorForWeirTakesThePlaceOfItsOwn() throws Exception {
    environment.put("WEIR_JAVA_OPTIONS", "-XX:+UseG1GC");

    assertThat(start(checkout.resolve("weir")).inputReader().readAllLines())
        .contains("-XX:-UseParallelGC", "-XX:+UseG1GC");
  }

  @Test
  void theYoungGenerationLeavesRoomInASmallHeap() throws Exception {
    environment.put("WEIR_JAVA_OPTIONS", "-Xmx240m");
    assertThat(start(checkout.resolve("weir")).inputReader().readAllLines())
        .contains("-XX:MaxNewSize=80m");
    environment.put("WEIR_JAVA_OPTIONS", "-Xmx2g");
    assertThat(start(checkout.resolve("weir")).inputReader().readAllLines())
        .noneMatch(it -> it.contains("MaxNewSize"));
  }

  @ParameterizedTest
  @CsvSource({"--other, SCHED_BATCH", "--idle, SCHED_IDLE"})
  @EnabledOnOs(OS.LINUX)
  void runsAsABatchJobUnlessItsCallerHasChosen(String given, String policy) throws Exception {
    script("new/bin/java", "chrt --pid $$; exit 7");

    Process weir = start(Path.of("chrt"), given, "0", checkout.resolve("weir").toString());

    assertThat(weir.inputReader().readAllAsString()).contains(policy);
  }

  @Test
  void aSystemThatRefusesBatchJobsRunsItAllTheSame() throws Exception {
    buildsAfterARun();
    script("bin/chrt", "echo refused >&2; exit 1");

    Process weir = start(checkout.resolve("weir"));

    assertThat(weir.errorReader().readAllAsString()).isEmpty();
    assertThat(weir.waitFor()).isEqualTo(7);
  }

  @Test
  void twoAtOnceBuildOnce() throws Exception {
    Process other = start(checkout.resolve("weir"));
    assertThat(buildsAfterARun()).isOne();
    assertThat(other.waitFor()).isEqualTo(7);
    assertThat(buildsAfterARun()).isOne();
  }

  @Test
  void aFailedBuildIsShownAndTriedAgain() throws Exception {
    Files.createFile(checkout.resolve("broken"));
    Process weir = start(checkout.resolve("weir"));
    assertThat(weir.errorReader().readAllAsString()).contains("cannot find symbol");
    assertThat(weir.waitFor()).isEqualTo(2);

    Files.delete(checkout.resolve("broken"));
    assertThat(buildsAfterARun()).isEqualTo(2);
  }
}
