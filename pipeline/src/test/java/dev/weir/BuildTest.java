package dev.weir;

import static dev.weir.Outcome.ES5;
import static dev.weir.Outcome.build;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.weir.config.ConfigException;
import dev.weir.event.BuildEvent;
import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildTest {
  @TempDir Path root;

  /** As a bundler writes it: the edit renames the edited chunk and all that lead to it. */
  private Path bundle(String name, String hash, String greeting) {
    return Folders.write(
        root.resolve(name),
        "index.html",
        Folders.page("<script type=module src=/assets/index-" + hash + ".js></script>"),
        "assets/index-" + hash + ".js",
        "import{x}from'./vendor-AAAAAAAA.js';import('./route-"
            + hash
            + ".js').then(m=>done(m.y+x))",
        "assets/route-" + hash + ".js",
        "import'./index-" + hash + ".js';export{y}from'./text-" + hash + ".js'",
        "assets/text-" + hash + ".js",
        "export const y=`" + greeting + "`",
        "assets/vendor-AAAAAAAA.js",
        "export const x=[1].at(0)",
        "robots.txt",
        "Allow: /");
  }

  private Weir cached() {
    return ES5.option("cache", true).option("cacheDir", root.resolve("cache"));
  }

  @Test
  void cachedUncachedOneThreadAndManyGiveTheSameBytesInAnyFolder() {
    Path dist = bundle("dist", "11111111", "hi");

    Outcome cold = build(cached().out(root.resolve("cold")), dist);
    Outcome warm = build(cached().out(root.resolve("warm")), dist);
    build(ES5.option("threads", 1).out(root.resolve("one")), dist);
    build(
        ES5.option("threads", 8).out(root.resolve("many")), bundle("else/where", "11111111", "hi"));

    assertThat(cold.totals().transpiled()).isEqualTo(4);
    assertThat(warm.totals().transpiled()).isZero();
    Map<String, String> expected = Folders.contents(root.resolve("cold"));
    assertThat(expected).containsKeys("robots.txt", "assets/vendor-AAAAAAAA.js");
    for (String other : List.of("warm", "one", "many")) {
      assertThat(Folders.contents(root.resolve(other))).as(other).isEqualTo(expected);
    }
  }

  @Test
  void renamedChunksAreNotTranspiledAgain() {
    build(cached().out(root.resolve("before")), bundle("first", "11111111", "hi"));
    Path edited = bundle("second", "22222222", "ho");

    Outcome again = build(cached().out(root.resolve("after")), edited);
    build(ES5.out(root.resolve("fresh")), edited);

    assertThat(again.all(BuildEvent.ChunkReady.class))
        .filteredOn(chunk -> !chunk.cached())
        .extracting(BuildEvent.ChunkReady::chunk)
        .containsExactly("assets/text-22222222.js");
    assertThat(Folders.contents(root.resolve("after")))
        .isEqualTo(Folders.contents(root.resolve("fresh")));
  }

  @Test
  void aLegacyNameChangesWithWhatItReachesAndNotOtherwise() {
    Path before = root.resolve("before");
    Path after = root.resolve("after");
    build(ES5.out(before), bundle("first", "11111111", "hi"));
    build(ES5.out(after), bundle("second", "11111111", "ho"));

    for (String stem : List.of("text-11111111", "route-11111111", "index-11111111")) {
      assertThat(Folders.legacyOf(after, "assets/" + stem))
          .isNotEqualTo(Folders.legacyOf(before, "assets/" + stem));
    }
    assertThat(Folders.legacyOf(after, "assets/vendor-AAAAAAAA"))
        .isEqualTo(Folders.legacyOf(before, "assets/vendor-AAAAAAAA"));
  }

  @Test
  void equalChunksOfDifferentAppsAreTranspiledOnce() {
    Outcome both =
        build(
            cached().out(root.resolve("out")),
            bundle("shop/dist", "11111111", "hi"),
            bundle("blog/dist", "22222222", "ho"));

    assertThat(both.totals().chunks()).isEqualTo(8);
    assertThat(both.totals().transpiled()).isEqualTo(5);
  }

  @Test
  void appsWithOneNameGetDistinctFolders() {
    Path[] apps = {
      Folders.app(root.resolve("a/web/dist"), "main.js", ""),
      Folders.app(root.resolve("b/web/dist"), "main.js", ""),
      Folders.app(root.resolve("shop/dist"), "main.js", ""),
      Folders.app(root.resolve("plain"), "main.js", "")
    };

    assertThat(build(ES5.out(root.resolve("out")), apps).all(BuildEvent.AppBuilt.class))
        .extracting(app -> app.out().getFileName().toString())
        .containsExactlyInAnyOrder("a-web", "b-web", "shop", "plain");
  }

  @Test
  void aSyntaxErrorIsPlacedAndShownBriefly() {
    String line = "var a=1;".repeat(20_000);
    Path dist =
        Folders.app(root.resolve("dist"), "main.js", "\ufeff//é\r\n" + line + "var b=;" + line);

    Problem problem = catchThrowableOfType(BuildException.class, () -> build(ES5, dist)).problem();

    assertThat(problem.file()).isEqualTo(dist.resolve("main.js"));
    assertThat(List.of(problem.line(), problem.column())).containsExactly(2, line.length() + 7);
    List<String> excerpt = problem.excerpt().lines().toList();
    assertThat(excerpt.getFirst()).hasSizeLessThan(100);
    assertThat(excerpt.getFirst().substring(0, excerpt.getLast().length())).endsWith("var b=;");
    assertThat(dist.toFile().list()).containsExactlyInAnyOrder("index.html", "main.js");
  }

  @Test
  void anErrorInAnInlineModuleIsPlacedInItsPage() {
    Path dist = Folders.write(root, "index.html", "<p>\n<p><script type=module>let 1</script>");

    assertThatThrownBy(() -> build(ES5, dist)).hasMessageStartingWith(dist + "/index.html:2:24:");
  }

  @Test
  void keepingGoingWritesWhatItCan() {
    Path broken =
        Folders.app(root.resolve("broken"), "main.js", "import('./bad.js')", "bad.js", "(");
    Path refused = Folders.app(root.resolve("refused"), "main.js", "", ".weir/record.json", "{");
    Path sound = Folders.app(root.resolve("sound"), "main.js", "");

    Outcome outcome = build(ES5.option("keepGoing", true), broken, refused, sound);

    assertThat(outcome.errors())
        .extracting(Problem::file)
        .containsExactlyInAnyOrder(broken.resolve("bad.js"), refused.resolve(".weir/record.json"));
    assertThat(Folders.site(broken).get("index.html")).contains(Folders.legacyOf(broken, "main"));
    assertThat(Folders.site(sound).get("index.html")).contains(Folders.legacyOf(sound, "main"));
  }

  @Test
  void aModuleThatNoPageReachesGetsALegacyChunkAndAScriptATwin() {
    Path dist =
        Folders.app(root, "main.js", "", "spare.js", "export default 1", "old.js", "with(a)b=>b");

    Outcome outcome = build(ES5, dist);

    assertThat(Folders.site(dist).get(Folders.legacyOf(dist, "spare"))).contains("System.register");
    assertThat(Folders.site(dist)).containsEntry("old.js", "with(a)b=>b");
    assertThat(Folders.site(dist).get(Folders.legacyOf(dist, "old"))).contains("function");
    assertThat(outcome.warnings()).isEmpty();
  }

  @Test
  void importsThatLeadNowhereAreReportedUnlessPassedThrough() {
    Path dist =
        Folders.app(
            root,
            "main.js",
            "import'ui/button';import'ui';import'ui/a.css';import'./gone.js';import'https://cdn.invalid/x.js'");

    Outcome outcome =
        build(ES5.option("passThrough", Map.of("libs", List.of("ui"), "showLog", true)), dist);

    assertThat(outcome.warnings())
        .satisfiesExactly(
            bare -> assertThat(bare).contains("main.js:1:25", "\"ui\" leads nowhere"),
            excluded -> assertThat(excluded).contains("\"ui/a.css\" leads nowhere"),
            missing -> assertThat(missing).contains("\"./gone.js\" leads nowhere"),
            outside -> assertThat(outside).contains("x.js\" lies outside the folder"));
    assertThat(outcome.all(BuildEvent.Noted.class))
        .singleElement()
        .asString()
        .contains("ui/button");
    assertThat(Folders.site(dist).get(Folders.legacyOf(dist, "main"))).contains("\"ui/button\"");
  }

  @Test
  void aWrongCallFailsBeforeAnythingIsWritten() {
    Path dist = Folders.app(root.resolve("dist"), "main.js", "");
    Weir weir = ES5.out(root.resolve("out"));
    Map<String, String> publicPath = Map.of("placeholder", "/__base__/", "expression", "window.");

    assertThatThrownBy(() -> build(weir, dist, root.resolve("typo")))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining("typo");
    assertThatThrownBy(() -> build(weir.option("publicPath", publicPath), dist))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining("expression");
    assertThatThrownBy(() -> Outcome.of(ES5.out(dist).transpile(dist)))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining("overwritten");
    assertThat(root.resolve("out")).doesNotExist();
  }
}
