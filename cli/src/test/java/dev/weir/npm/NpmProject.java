package dev.weir.npm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A user's Vite project, outside the checkout, with a small app in it. */
final class NpmProject {
  static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();

  /** What the app reports from each build. */
  static final String LEGACY = "[true,1,2,\"7px/3\"]";

  static final String MODERN = "[false,1,2,\"7px/3\"]";

  final Path root;
  final Map<String, String> environment = new HashMap<>();

  /** How a command ended, and all that it printed. */
  record Run(int status, String output) {}

  NpmProject(Path root) throws IOException {
    this.root = root;
    copy(Path.of("src/test/resources/dev/weir/npm/app"), root);
    write("package.json", "{\"type\": \"module\", \"private\": true}");
    environment.putAll(
        Map.of(
            "JAVA_HOME",
            System.getProperty("java.home"),
            "XDG_CACHE_HOME",
            root.resolve(".cache").toString(),
            "NO_COLOR",
            "1",
            "WEIR_START_CACHE",
            "0"));
  }

  /**
   * Installs the package as a tarball has it, but with a jar that leads to the classes under test.
   */
  static void installWeir(Path nodeModules) throws IOException {
    Path installed = nodeModules.resolve("vite-plugin-weir");
    for (String name : List.of("package.json", "npm/src", "npm/scripts", "examples")) {
      copy(CHECKOUT.resolve(name), installed.resolve(name));
    }
    Path built = Files.createDirectories(installed.resolve("built/lib")).getParent();
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, "dev.weir.cli.Main");
    manifest
        .getMainAttributes()
        .put(
            Attributes.Name.CLASS_PATH,
            Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(Collectors.joining(" ")));
    new JarOutputStream(Files.newOutputStream(built.resolve("weir.jar")), manifest).close();
    Files.write(
        built.resolve("jvm.options"), ManagementFactory.getRuntimeMXBean().getInputArguments());
    new NpmProject(installed.resolve("built/app"))
        .succeed("node", "../../npm/scripts/stage.js", built.toString());
  }

  /** Links one of the checkout's packages into a {@code node_modules}. */
  static Path link(Path nodeModules, String name, String checkoutName) throws IOException {
    Files.createDirectories(nodeModules);
    return Files.createSymbolicLink(
        nodeModules.resolve(name), CHECKOUT.resolve("node_modules").resolve(checkoutName));
  }

  /** Writes {@code vite.config.js}, given the members of its object. */
  void configure(String members) throws IOException {
    write(
        "vite.config.js",
        "import legacy, { cspHashes, legacyPassThrough } from 'vite-plugin-weir'\nexport default {"
            + members
            + "}");
  }

  void write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.writeString(root.resolve(name), text);
  }

  List<String> filesIn(String folder) throws IOException {
    try (Stream<Path> files = Files.list(root.resolve(folder))) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  Process start(String... command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(root.toFile()).redirectErrorStream(true);
    builder.environment().putAll(environment);
    return builder.start();
  }

  Run run(String... command) throws IOException {
    Process process = start(command);
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Run(process.onExit().join().exitValue(), output);
  }

  String succeed(String... command) throws IOException {
    Run run = run(command);
    assertThat(run.status()).as(run.output()).isZero();
    return run.output();
  }

  private static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> paths = Files.walk(from)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        Path copy = to.resolve(from.relativize(file)).normalize();
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }
}
