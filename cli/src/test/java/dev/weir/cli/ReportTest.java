package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.Folders;
import dev.weir.browsers.Browser;
import dev.weir.browsers.Visit;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String HELPERS =
      """
      const all = (selector) => [...document.querySelectorAll(selector)]
      const rows = (id) => all(`#${id} tbody tr`).map((row) => [...row.cells].map((cell) => cell.textContent))
      const data = JSON.parse(document.getElementById('data').textContent)
      """;

  @TempDir Path root;

  @Test
  void aChunkNamedLikeMarkupStaysText() throws IOException {
    String name = "<img src=x onerror=done('ran')><!--<script>.js";
    String source = "export const a = [new Proxy(new Map(), {}), '</script><img src=y>']";
    Folders.app(root.resolve("<b>/dist"), "main.js", "import(\"./" + name + "\")", name, source);
    build("<b>/dist");

    JsonNode seen =
        look(
            """
            all('[value=modern]')[0].click()
            const tile = all('.tile').find((it) => it.textContent.startsWith('<img'))
            tile.dispatchEvent(new MouseEvent('mousemove', {bubbles: true}))
            return {markup: all('main img, main script, header b').length, tip: all('#tip')[0].textContent,
              chunks: rows('chunks').map((row) => row[0]), polyfills: rows('polyfills').join(), warning: rows('problems')[0][1]}
            """);

    assertThat(seen.get("markup").asInt()).isZero();
    assertThat(seen.get("tip").asText())
        .startsWith("<b>/dist/" + name + "\nModern: " + source.length() + " B");
    assertThat(seen.get("chunks")).extracting(JsonNode::asText).contains(name, "main.js");
    assertThat(seen.get("polyfills").asText()).contains("Map in " + name);
    assertThat(seen.get("warning").asText()).contains("Proxy", name + ":1:", "</script><img");
  }

  @Test
  void figuresAreThoseOfTheFilesAndTargets() throws IOException {
    Folders.app(
        root.resolve("dist"),
        "main.js",
        "class A { async *b() { yield Object.hasOwn(new WeakSet(), 1) } } new A");
    build("dist");
    build("dist");
    Path legacy;
    try (var files = Files.newDirectoryStream(root.resolve("out"), "main-legacy-*.js")) {
      legacy = files.iterator().next();
    }
    try (OutputStream gzip = new GZIPOutputStream(Files.newOutputStream(root.resolve("gzipped")))) {
      Files.copy(legacy, gzip);
    }

    JsonNode seen =
        look(
            "return {app: data.apps[0], figures: all('#figures b').map((it) => it.textContent), stages: rows('stages')}");

    assertThat(seen.at("/app/files/0/legacy"))
        .extracting(JsonNode::asLong)
        .containsExactly(Files.size(legacy), Files.size(root.resolve("gzipped")));
    assertThat(seen.get("figures")).extracting(JsonNode::asText).contains("ie 11", "1 of 1");
    assertThat(seen.get("stages")).hasSize(8);
    JsonNode chrome = seen.at("/app/targets/0");
    JsonNode ie = seen.at("/app/targets/1");
    assertThat(chrome.get("polyfills").asLong())
        .isPositive()
        .isLessThan(ie.get("polyfills").asLong());
    assertThat(chrome.get("syntax").asLong()).isZero();
    assertThat(ie.get("alone").asLong()).isGreaterThan(ie.get("syntax").asLong());
    assertThat(ie.get("users").asDouble()).isPositive();
    assertThat(chrome.get("engineUsers").asDouble()).isGreaterThan(chrome.get("users").asDouble());
  }

  @Test
  void threeThousandChunksMakeASmallPageThatZoomsAndFilters() throws IOException {
    List<String> apps = new ArrayList<>();
    for (int app = 0; app < 10; app++) {
      apps.add("app" + app);
      StringBuilder main = new StringBuilder();
      for (int chunk = 1; chunk < 300; chunk++) {
        main.append("import('./c").append(chunk).append(".js');");
        Files.createDirectories(root.resolve("app" + app));
        Files.writeString(
            root.resolve("app" + app + "/c" + chunk + ".js"),
            "export default '" + "x".repeat(chunk % 7 * 100) + "'");
      }
      Folders.app(root.resolve("app" + app), "main.js", main.toString());
    }
    build(apps.toArray(String[]::new));

    JsonNode seen =
        look(
            """
            const [elements, tiles, hits] = [all('*').length, all('.tile').length, all('#figures b')[4].textContent]
            all('.app').find((it) => it.textContent.startsWith('app3')).click()
            all('[value=modern]')[0].click()
            const map = all('#treemap')[0]
            const filled = all('.tile').reduce((sum, it) => sum + it.offsetWidth * it.offsetHeight, 0) / map.clientWidth / map.clientHeight
            all('.tile').find((it) => it.textContent.startsWith('main.js')).click()
            return {elements, tiles, hits, filled, app: all('#app')[0].selectedOptions[0].text, found: rows('chunks').map((row) => row[0])}
            """);

    assertThat(seen.get("hits").asText()).endsWith(" of 3000");
    assertThat(seen.get("tiles").asInt()).isGreaterThan(2900);
    assertThat(seen.get("elements").asInt()).isLessThan(4000);
    assertThat(seen.get("filled").asDouble()).isBetween(0.99, 1.01);
    assertThat(seen.get("app").asText()).endsWith("app3");
    assertThat(seen.get("found")).extracting(JsonNode::asText).containsExactly("main.js");
  }

  private void build(String... apps) {
    List<String> arguments = new ArrayList<>(List.of("build", "--targets", "ie 11, chrome >= 90"));
    for (String flag : List.of("out", "cache-dir", "report")) {
      arguments.add("--" + flag + "=" + root.resolve(flag));
    }
    for (String app : apps) {
      arguments.add(root.resolve(app).toString());
    }
    StringWriter printed = new StringWriter();
    int exit =
        Main.run(
            new PrintWriter(printed), new PrintWriter(printed), arguments.toArray(String[]::new));
    assertThat(exit).as("%s", printed).isZero();
  }

  /** Opens the report from disk, with a script after it, and gives what that returns. */
  private JsonNode look(String script) throws IOException {
    String page = Files.readString(root.resolve("report"));
    String added =
        "<script>" + Browser.DONE + "done((() => {" + HELPERS + ";" + script + "})())</script>";
    Visit visit =
        Browser.CHROMIUM.open(
            Files.writeString(root.resolve("report.html"), page + added).toUri().toString());
    assertThat(visit.console()).isEmpty();
    assertThat(visit.results()).hasSize(1);
    return new ObjectMapper().readTree(visit.results().getFirst());
  }
}
