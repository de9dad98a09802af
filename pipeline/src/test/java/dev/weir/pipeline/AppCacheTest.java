package dev.weir.pipeline;

import static dev.weir.Outcome.ES5;
import static dev.weir.Outcome.build;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Folders;
import dev.weir.Outcome;
import dev.weir.Weir;
import dev.weir.storage.LocalCache;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An app that is found whole in the cache must be the one that a build would give. */
class AppCacheTest {
  @TempDir Path root;

  private Path app(String name) {
    return Folders.write(
        root.resolve(name),
        "index.html",
        Folders.page("<link rel=stylesheet href=/a.css><script type=module src=/main.js></script>"),
        "main.js",
        "import './gone.js'; done([1]?.at(0))\n//# sourceMappingURL=main.js.map",
        "main.js.map",
        "{\"version\":3,\"sources\":[\"a.ts\"],\"names\":[],\"mappings\":\"AAAA\"}",
        "a.css",
        "p{color:#0008}");
  }

  private Weir cached(Weir weir) {
    return weir.option("cache", true).option("cacheDir", root.resolve("cache"));
  }

  private void buildsAsWithoutACache(Weir weir, Path dist) {
    Outcome warm = build(cached(weir).out(root.resolve("warm")), dist);
    Outcome cold = build(weir.out(root.resolve("cold")), dist);

    assertThat(Folders.site(root.resolve("warm"))).isEqualTo(Folders.site(root.resolve("cold")));
    assertThat(warm.warnings()).isEqualTo(cold.warnings());
    assertThat(warm.totals().chunks()).isEqualTo(cold.totals().chunks());
  }

  @Test
  void theSameAppInAnotherFolderHasItsWarningsThere() {
    assertThat(build(cached(ES5), app("first")).warnings()).isNotEmpty();

    buildsAsWithoutACache(ES5, app("second"));
  }

  /** Files of several sizes, of which most is copied. */
  private Path largeApp(String name) {
    String sources = "{\"version\":3,\"sources\":[\"a.ts\"],\"names\":[],\"mappings\":\"AAAA\",";
    return Folders.write(
        app(name),
        "main.js",
        "import './gone.js';" + functions(3000) + "\n//# sourceMappingURL=main.js.map",
        "main.js.map",
        sources + "\"sourcesContent\":[\"" + functions(3000) + "\"]}",
        "gone.js",
        functions(50));
  }

  private static String functions(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> "done(function(a){return a.number" + i + "+a.andAnotherMember*" + i + "});")
        .collect(Collectors.joining());
  }

  @Test
  void filesThatAreStoredAsPatchesComeBackWhole() {
    build(cached(ES5), largeApp("first"));
    build(cached(ES5), largeApp("inPlace"));

    assertThat(Folders.site(root.resolve("inPlace")))
        .isEqualTo(Folders.site(root.resolve("first")));
    buildsAsWithoutACache(ES5, largeApp("second"));
  }

  @Test
  void aMapKeepsItsNameBeyondAscii() throws IOException {
    String map = "{\"version\":3,\"sources\":[\"a.ts\"],\"names\":[],\"mappings\":\"AAAA\"}";
    for (String name : List.of("first", "second")) {
      Path dist =
          Folders.app(
              root.resolve(name), "main.js", "import './größe€.js'", "größe€.js", "done(2 ** 3)");
      build(cached(ES5), Folders.write(dist, "größe€.js.map", map));

      String legacy = Folders.legacyOf(dist, "größe€");
      assertThat(Files.readString(dist.resolve(legacy + ".map")))
          .startsWith("{\"version\":3,\"file\":\"" + legacy + "\",\"");
    }
  }

  @Test
  void aBuildThatKeepsGoingKeepsWholeAppsToo() {
    Weir weir = ES5.option("keepGoing", true);
    build(cached(weir), app("first"));
    long entries = entries();
    build(cached(ES5), app("second"));

    assertThat(entries()).isEqualTo(entries);
    buildsAsWithoutACache(weir, app("third"));
  }

  @Test
  void anAppThatLostAChunkHasItsErrorAgain() {
    Weir weir = cached(ES5).option("keepGoing", true);
    for (String name : List.of("first", "second")) {
      assertThat(build(weir, Folders.write(app(name), "gone.js", "export {")).errors()).hasSize(1);
    }
  }

  private long entries() {
    return LocalCache.contents(root.resolve("cache"), _ -> {}).entries();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "main.js | done(2 ** 3)",
        "main.js.map | {\"version\":3,\"sources\":[\"b.ts\"],\"names\":[],\"mappings\":\"AAAA\"}",
        "a.css | p{inset:0}",
        "index.html | <script type=module src=main.js></script>",
        "gone.js | export {}",
        "index.html.gz | stale",
        "logo.png | picture"
      })
  void anyChangeToItsFilesCounts(String name, String text) {
    build(cached(ES5), app("first"));

    buildsAsWithoutACache(ES5, Folders.write(app("second"), name, text));
  }

  @ParameterizedTest
  @CsvSource({"targets, chrome 60", "minify, full", "gate, inline", "modernTargets, chrome 64"})
  void anyChangeToItsSettingsCounts(String name, String value) {
    build(cached(ES5), app("first"));

    buildsAsWithoutACache(ES5.option(name, value), app("second"));
  }
}
