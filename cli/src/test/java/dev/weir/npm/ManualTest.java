package dev.weir.npm;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.Folders;
import dev.weir.config.reader.Configuration;
import dev.weir.config.reader.Overrides;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the manual's examples in a sample project: each {@code weir.json}, each Vite configuration,
 * and each command that ends by itself and needs no server.
 */
class ManualTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern COMMAND =
      Pattern.compile(
          "(?m)^(?:\\$ )?(?:npx |\\./)?weir ((?:build|transpile|targets|compat|explain|cache)\\b[^#\\n]*)");
  private static final Pattern NEEDS_SERVER_OR_SHELL =
      Pattern.compile("--remote-cache|--cluster|[$|\\\\]|\\bDIST\\b");

  @TempDir static Path workspace;
  private static NpmProject project;
  private static final List<Path> links = new ArrayList<>();
  private static Process weir;
  private static BufferedReader answers;

  @BeforeAll
  static void createProject() throws IOException {
    project = new NpmProject(workspace);
    NpmProject.installWeir(workspace.resolve("node_modules"));
    for (String name : List.of("vite", "whatwg-fetch")) {
      links.add(NpmProject.link(workspace.resolve("node_modules"), name, name));
    }
    project.write(".browserslistrc", "ie 11");
    project.write("src/ie-fixes.js", "self.fixed = true");
    project.write("src/matches.js", "export default function () { return false }");
    project.write("node_modules/design-system/button.js", "export default 1");
    project.write(
        "main.js",
        Files.readString(workspace.resolve("main.js")) + "import('design-system/button.js')");
    for (String app : List.of("dist", "apps/shop/dist", "apps/bank/dist", "examples/storefront")) {
      Folders.app(
          workspace.resolve(app),
          "main.js",
          "Object.hasOwn(self, 'a')?.b",
          "admin.js",
          "export {}");
    }
    // One warm process answers all the commands.
    weir = project.start("node", "node_modules/vite-plugin-weir/npm/src/bin.js", "plugin");
    answers = weir.inputReader();
  }

  @AfterAll
  static void stop() throws IOException {
    weir.outputWriter().close();
    weir.onExit().join();
    for (Path link : links) {
      Files.delete(link);
    }
  }

  static Stream<String> configurations() throws IOException {
    JsonNode options =
        JSON.readTree(NpmProject.CHECKOUT.resolve("weir.schema.json").toFile()).get("properties");
    Pattern key = Pattern.compile("\\A\\s*\\{\\s*\"([^\"]+)\"");
    return blocks("json")
        .filter(
            block -> key.matcher(block).results().anyMatch(first -> options.has(first.group(1))));
  }

  @ParameterizedTest
  @MethodSource
  void configurations(String text) throws IOException {
    project.write("example.json", text);
    var run = Configuration.load(Path.of("example.json"), new Overrides(workspace)).run();
    if (run.remoteCache() == null && run.cluster().isEmpty()) {
      String out = Files.createTempDirectory(workspace, "out").toString();
      succeeds(List.of("build", "dist", "--config", "example.json", "--out", out));
    }
  }

  static Stream<String> commands() throws IOException {
    return blocks("(?:sh|bash)?")
        .flatMap(block -> COMMAND.matcher(block).results())
        .map(command -> command.group(1).strip())
        .filter(NEEDS_SERVER_OR_SHELL.asPredicate().negate())
        .distinct();
  }

  @ParameterizedTest
  @MethodSource
  void commands(String command) throws IOException {
    String own = Files.createTempDirectory(workspace, "out").getFileName().toString();
    String expanded =
        command
            .replace("apps/*/dist", "apps/bank/dist apps/shop/dist")
            .replace("--out ", "--out " + own + "/");
    succeeds(
        Pattern.compile("\"[^\"]*\"|'[^']*'|\\S+")
            .matcher(expanded)
            .results()
            .map(word -> word.group().replaceAll("^[\"']|[\"']$", ""))
            .toList());
  }

  @Test
  void viteConfigurations() throws IOException {
    List<String> examples =
        blocks("js")
            .filter(
                block -> block.contains("'vite-plugin-weir'") && block.contains("export default"))
            .toList();
    for (int i = 0; i < examples.size(); i++) {
      project.write("vite" + i + ".config.js", examples.get(i));
    }
    String script =
        "import {build} from 'vite'; for (let i = 0; i < %d; i++) await build({configFile: `vite${i}.config.js`, build: {outDir: `vite${i}`}})"
            .formatted(examples.size());

    String output = project.succeed("node", "--input-type=module", "--eval", script);

    assertThat(output.lines().filter(line -> line.startsWith("weir: ")))
        .isNotEmpty()
        .hasSameSizeAs(examples);
    assertThat(output).doesNotContain("[plugin weir]");
  }

  private static void succeeds(List<String> arguments) throws IOException {
    Writer requests = weir.outputWriter();
    requests.append(JSON.writeValueAsString(arguments)).append('\n').flush();
    JsonNode answer = JSON.readTree(answers.readLine());
    assertThat(answer.get("status").asInt()).as(answer.get("err").asText()).isZero();
  }

  /** The fenced blocks of a language, in the README and under {@code docs}. */
  private static Stream<String> blocks(String language) throws IOException {
    Pattern fence = Pattern.compile("(?ms)^ *```(\\w*)\\n(.*?)^ *```$");
    List<String> blocks = new ArrayList<>();
    for (String folder : List.of(".", "docs")) {
      try (Stream<Path> files = Files.list(NpmProject.CHECKOUT.resolve(folder))) {
        for (Path page : files.filter(file -> file.toString().endsWith(".md")).sorted().toList()) {
          fence
              .matcher(Files.readString(page))
              .results()
              .filter(block -> block.group(1).matches(language))
              .forEach(block -> blocks.add(block.group(2)));
        }
      }
    }
    return blocks.stream();
  }
}
