package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.Folders;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainCommandTest {
  @TempDir Path root;
  private String dist;
  private String out;

  @BeforeEach
  void build() {
    dist =
        Folders.app(
                root.resolve("dist"),
                "main.js",
                "import('./lazy.js'); done(class {})",
                "lazy.js",
                "export default (list) => list.at(-1)")
            .toString();
    out = root.resolve("out").toString();
    weir(0, "build", dist, "--out", out, "--no-cache", "--targets", "ie 11, chrome 90");
  }

  private static String weir(int exit, String... args) {
    StringWriter printed = new StringWriter();
    PrintWriter writer = new PrintWriter(printed);
    assertThat(Main.run(writer, writer, args)).as("%s", printed).isEqualTo(exit);
    return printed.toString();
  }

  @Test
  void tellsWhatATargetFetchesAndWhichLineCausedIt() {
    assertThat(weir(0, "explain", out, "chrome 90"))
        .containsPattern(
            "chrome 90 fetches weir-polyfills-\\S+\n.* es.array.at .*\n +.at in lazy.js:1:\\d+")
        .contains("chrome 90, for the modern build")
        .doesNotContain("SystemJS");
  }

  @Test
  void readsTheCausesOfTheFirstRelease() {
    Folders.write(
        Path.of(out),
        ".weir/causes.json",
        """
        {"version":1,"builds":[],"chunks":["lazy.js"],"polyfills":{"p.js":{"causes":{".at":[0]},
         "parts":[{"name":"es.array.at","bytes":9,"browsers":["ie 11"],"causes":[".at"]}]}}}""");

    assertThat(weir(0, "explain", out)).contains("es.array.at  for ie 11", ".at in lazy.js");
  }

  @Test
  void explainsABuiltFolderWithoutItsOptions() {
    assertThat(weir(0, "explain", out))
        .containsPattern("[1-9]\\d* B  transform-classes  for ie 11\n +used in main.js")
        .containsPattern("[1-9]\\d* B  es.array.at  for chrome 90, ie 11\n +.at in lazy.js")
        .contains("SystemJS", "helpers");
  }

  @Test
  void findsPolyfillsByTheBuiltInThatCausedThem() throws IOException {
    JsonNode items =
        new ObjectMapper().readTree(weir(0, "explain", out, "Array.prototype.at", "--json"));
    assertThat(items.findValuesAsText("name"))
        .containsExactlyInAnyOrder("es.array.at", "es.string.at-alternative");
    assertThat(items.at("/items/0/causes/.at/0").asText()).isEqualTo("lazy.js");
  }

  @Test
  void tellsWhatOtherTargetsWouldGetAndWritesNothing() {
    Map<String, String> before = Folders.contents(Path.of(dist));
    assertThat(weir(0, "explain", dist, "--no-cache", "--targets", "chrome 90"))
        .contains("es.array.at  for chrome 90")
        .doesNotContain("transform-classes");
    assertThat(Folders.contents(Path.of(dist))).isEqualTo(before);
  }

  @Test
  void suggestsTheNearestName() {
    assertThat(weir(2, "explain", out, "es.aray.at")).contains("\"es.aray.at\"", "\"es.array.at\"");
  }

  @Test
  void namesADamagedRecord() {
    Folders.write(Path.of(out), ".weir/causes.json", "{\"version\": 2}");
    assertThat(weir(2, "explain", out)).contains("causes.json", "Build the app again");
  }
}
