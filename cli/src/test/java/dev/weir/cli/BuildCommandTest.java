package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.Folders;
import dev.weir.engines.NodeJs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuildCommandTest {
  @TempDir Path root;

  private record Result(int exit, String out, String err) {
    JsonNode json() throws IOException {
      assertThat(out.lines()).hasSize(1);
      return new ObjectMapper().readTree(out);
    }
  }

  /** Words that begin with a slash are paths in the test's folder. */
  private Result weir(String words, String... more) {
    String[] args =
        Stream.concat(
                Arrays.stream(words.split(" "))
                    .map(word -> word.startsWith("/") ? root + word : word),
                Arrays.stream(more))
            .filter(word -> !word.isEmpty())
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit = Main.run(new PrintWriter(out), new PrintWriter(err), args);
    return new Result(exit, out.toString(), err.toString());
  }

  private void app(String main) {
    Folders.app(root.resolve("dist"), "main.js", main);
  }

  @Test
  void aBuildEndsWithASummaryAndItsJsonIsOneLine() throws IOException {
    app("import './gone.js'");

    Result cold = weir("build /dist --out /a --cache-dir /cache --targets", "ie 11");
    Result warm = weir("build /dist --out /b --cache-dir /cache --json -q --targets", "ie 11");

    assertThat(cold.exit).isZero();
    assertThat(cold.out).isEmpty();
    assertThat(cold.err)
        .contains("warning: ", "main.js:1:8: \"./gone.js\" leads nowhere")
        .containsPattern(
            "Built 1 chunk \\(1 transpiled, 0 cached\\): 18 B source, .* polyfills in .* s, with 1 warning");
    assertThat(warm.err).isEmpty();
    JsonNode json = warm.json();
    assertThat(json.toString())
        .startsWith("{\"ok\":true,\"chunks\":1,\"transpiled\":0,\"cached\":1,");
    assertThat(json.at("/cspHashes")).hasToString("[]");
    assertThat(json.at("/warnings/0/column").asInt()).isEqualTo(8);
  }

  @ParameterizedTest
  @CsvSource({"'', false", "--keep-going, true"})
  void aSyntaxErrorExitsWithOne(String flag, boolean writes) throws IOException {
    app("let a = 1\nlet b = ;\u001b[2J");

    Result result = weir("build /dist --out /out --no-cache --json", flag);

    assertThat(result.exit).isEqualTo(1);
    assertThat(result.err)
        .contains("error: " + root + "/dist/main.js:2:9: ", "    let b = ;", "\n            ^")
        .doesNotContain("Exception", "\u001b");
    assertThat(result.json().at("/errors/0/line").asInt()).isEqualTo(2);
    assertThat(Files.exists(root.resolve("out"))).isEqualTo(writes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | Missing required subcommand",
        "biuld /dist | Did you mean: weir build",
        "build /dist --target ie | --targets",
        "build | name a built folder",
        "build /nothing | no such folder",
        "build /dist/main.js | weir transpile",
        "build /dist --out /dist/main.js | is a file",
        "build /dist --threads 0 | --threads",
        "build /dist --threads many | --threads",
        "build /dist --targets netscape | netscape",
        "build /dist --cache-dir /cache --no-cache | cannot go with",
        "build /dist --options {\"minfy\":false} | minify",
        "transpile /dist | --out",
        "transpile /dist --out /lib --modules es7 | --modules",
        "transpile /dist --out /lib --include transform-nothing | transform-nothing"
      })
  void aWrongCallExitsWithTwoAndSaysWhy(String words, String hint) {
    app("");

    boolean builds = words.matches("(build|transpile).*") && !words.contains("cache");
    Result result = weir(words, builds ? "--no-cache" : "");

    assertThat(result.exit).isEqualTo(2);
    assertThat(result.err).contains(hint).doesNotContain("Exception");
    assertThat(root.toFile().list()).containsExactly("dist");
  }

  @Test
  void transpileWritesCommonJsUnderTheSameNames() {
    Folders.write(
        root,
        "src/index.js",
        "import { twice } from './lib/twice.js'; export default twice(21) ?? 0",
        "src/lib/twice.js",
        "export const twice = (n) => n * 2",
        "src/sloppy.cjs",
        "with (Math) exports.max = (...list) => max(...list)",
        "src/notes.txt",
        "");

    Result result = weir("transpile /src --out /lib --no-cache --debug --targets", "ie 11");

    assertThat(result.err).contains("transform-arrow-functions { ie 11 }");
    assertThat(Folders.contents(root.resolve("lib")))
        .containsOnlyKeys("index.js", "lib/twice.js", "sloppy.cjs")
        .allSatisfy((_, code) -> assertThat(code).doesNotContain("=>"));
    String script =
        "console.log(require('./lib').default + ' ' + require('./lib/sloppy.cjs').max(1, 2))";
    assertThat(NodeJs.run(root, script, "-").strip()).isEqualTo("42 2");
  }

  @Test
  void helpAndCompletionKnowTheFlags() {
    assertThat(weir("--version").out).startsWith("weir ");
    assertThat(weir("--help").out).contains("build", "watch", "transpile", "Examples:");
    assertThat(weir("build --help").out).contains("--keep-going", "Examples:");
    assertThat(weir("completion").out).contains("complete -F", "--keep-going");
  }

  @Test
  void anAppIsBuiltByItsOwnFileFromAnyFolder() {
    Folders.app(root.resolve("apps/shop/dist"), "main.js", "done(() => self?.a)");
    Folders.write(root, "apps/shop/weir.json", "{\"targets\": \"chrome 64\", \"cache\": false}");

    assertThat(weir("build /apps/shop/dist --out /far").exit).isZero();
    assertThat(weir("build /apps/shop/dist --out /near --config /apps/shop/weir.json").exit)
        .isZero();

    assertThat(Folders.site(root.resolve("far"))).isEqualTo(Folders.site(root.resolve("near")));
  }

  @Test
  void buildingOneAppOfASharedSiteLeavesTheOthers() {
    Folders.app(root.resolve("apps/shop/dist"), "main.js", "done(self?.a)");
    Folders.app(root.resolve("apps/blog/dist"), "main.js", "done(self?.b)");
    Folders.write(
        root, "weir.json", "{\"apps\": [\"apps/*/dist\"], \"out\": \"site\", \"cache\": false}");
    assertThat(weir("build --config /weir.json").exit).isZero();
    Map<String, String> both = Folders.contents(root.resolve("site"));

    assertThat(weir("build /apps/shop/dist --config /weir.json").exit).isZero();

    assertThat(Folders.contents(root.resolve("site"))).isEqualTo(both).containsKey("blog/main.js");
  }

  @Test
  void transpilingKeepsModulesModulesAndTheirOwnNames() {
    Folders.write(
        root,
        "src/a.mjs",
        "export const a = self?.a",
        "src/b.js",
        "const module = 1, __dirname = 2, exports = 3; export default module + __dirname + exports");

    assertThat(weir("transpile /src --out /lib --no-cache --targets", "ie 11").exit).isZero();

    Map<String, String> lib = Folders.site(root.resolve("lib"));
    assertThat(lib.get("a.mjs")).contains("export").doesNotContain("exports", "?.");
    assertThat(lib.get("b.js")).doesNotContainPattern("[ ,](module|__dirname|exports)=\\d");
  }
}
