package dev.weir.pipeline.publish;

import static dev.weir.Outcome.ES5;
import static dev.weir.Outcome.build;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.Zstd;
import dev.weir.Folders;
import dev.weir.Outcome;
import dev.weir.Weir;
import dev.weir.config.reader.Configuration;
import dev.weir.config.reader.Overrides;
import dev.weir.engines.NodeJs;
import dev.weir.event.BuildEvent;
import dev.weir.event.BuildException;
import dev.weir.pipeline.BuiltApp;
import dev.weir.pipeline.Observer;
import dev.weir.pipeline.Pipeline;
import dev.weir.pipeline.Request;
import dev.weir.pipeline.disk.Content;
import dev.weir.pipeline.disk.FolderLock;
import dev.weir.pipeline.disk.Ledger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.test.StepVerifier;

class PublishTest {
  private static final Weir CHANGING_MODERN = ES5.option("modernTargets", "chrome 64");

  @TempDir Path root;

  private Path app(String name) {
    return Folders.app(
        root.resolve(name),
        "main.js",
        "import {a} from './lib/a.js';done(a?.b)",
        "lib/a.js",
        "export const a = {b: 1}");
  }

  @Test
  void aSecondBuildWritesNothing() {
    Path dist = app("dist");
    for (Weir weir : List.of(CHANGING_MODERN.out(root.resolve("out")), CHANGING_MODERN)) {
      assertThat(build(weir, dist).totals().written()).isPositive();
      Map<String, String> first = Folders.contents(root);

      assertThat(build(weir, dist).totals().written()).isZero();
      assertThat(Folders.contents(root)).isEqualTo(first);
    }
  }

  @Test
  void aBuildInPlaceWithOtherSettingsEqualsAFirstBuild() {
    Path again = app("again");
    Path fresh = app("fresh");
    build(CHANGING_MODERN, again);
    assertThat(Folders.site(again).get("main.js")).doesNotContain("?.");

    build(ES5.targets("chrome 60"), again);
    build(ES5.targets("chrome 60"), fresh);

    assertThat(Folders.contents(again)).isEqualTo(Folders.contents(fresh));
  }

  @Test
  void aBuildInPlaceAfterTheBundlerReplacedSomeFilesEqualsAFirstBuild() {
    Path again = app("again");
    Path fresh = app("fresh");
    build(CHANGING_MODERN, again);

    for (Path dist : List.of(again, fresh)) {
      build(CHANGING_MODERN, Folders.write(dist, "main.js", "done(self.x ?? 2)"));
    }

    assertThat(Folders.contents(again)).isEqualTo(Folders.contents(fresh));
  }

  @Test
  void aFolderBuiltInPlaceIsCopiedFromItsOriginals() {
    Path built = app("built");
    build(CHANGING_MODERN, built);

    build(ES5.out(root.resolve("a")), built);
    build(ES5.out(root.resolve("b")), app("fresh"));

    assertThat(Folders.contents(root.resolve("a"))).isEqualTo(Folders.contents(root.resolve("b")));
    assertThatThrownBy(() -> build(ES5, root.resolve("a"))).hasMessageContaining("written by weir");
  }

  @Test
  void onlyWeirsOwnStaleFilesAreDeleted() throws IOException {
    Path dist = Folders.write(app("dist"), "old/gone.txt", "1", "taken.txt", "2", "same.txt", "3");
    Path out = Folders.write(root.resolve("out"), "theirs.txt", "mine", "same.txt", "3");
    build(ES5.out(out), dist);
    String stale = Folders.legacyOf(out, "main");
    Folders.write(out, "taken.txt", "now mine");
    for (String file : List.of("old/gone.txt", "taken.txt", "same.txt")) {
      Files.delete(dist.resolve(file));
    }

    build(ES5.out(out), Folders.write(dist, "main.js", "done(2)"));

    assertThat(Folders.site(out))
        .containsKeys("theirs.txt", "taken.txt", "same.txt")
        .doesNotContainKey(stale);
    assertThat(out.resolve("old")).doesNotExist();
  }

  @Test
  void somebodyElsesFileIsNeverOverwritten() {
    Path out = Folders.write(root.resolve("out"), "index.html", "my page");

    assertThatThrownBy(() -> build(ES5.out(out), app("dist")))
        .hasMessageContaining("index.html: is in the way");

    assertThat(out.toFile().list()).containsExactly("index.html");
    assertThat(out.resolve("index.html")).hasContent("my page");
  }

  @Test
  void anOutputInsideTheInputIsNoPartOfIt() {
    Path dist = app("dist");
    build(ES5.out(dist.resolve("legacy")), dist);
    Map<String, String> first = Folders.contents(dist);

    build(ES5.out(dist.resolve("legacy")), dist);

    assertThat(Folders.contents(dist)).isEqualTo(first);
    assertThat(dist.resolve("legacy/legacy")).doesNotExist();
  }

  @Test
  void transpilingNeverWritesOverItsSources() {
    Folders.write(root, "src/a.js", "mine", "src/src/a.js", "other");

    assertThatThrownBy(() -> Outcome.of(ES5.out(root).transpile(root.resolve("src"))))
        .hasMessageContaining("would be written into the input");
    assertThat(Folders.contents(root))
        .isEqualTo(Map.of("src/a.js", "mine", "src/src/a.js", "other"));
  }

  @Test
  void nothingOutsideTheInputIsCopied() throws IOException {
    Folders.write(root, "private/note.js", "export default 'private'", "private/a.map", "private");
    Path dist =
        Folders.write(
            app("dist"),
            "main.js",
            "import'../private/note.js'\n//# sourceMappingURL=../private/a.map");
    Files.createSymbolicLink(dist.resolve("folder"), root.resolve("private"));
    Files.createSymbolicLink(dist.resolve("file.js"), root.resolve("private/note.js"));
    Files.createSymbolicLink(dist.resolve("lib/loop"), dist);
    Files.createSymbolicLink(dist.resolve("alias.js"), Path.of("lib/a.js"));

    Outcome outcome = build(ES5.out(root.resolve("out")), dist);

    assertThat(Folders.site(root.resolve("out")))
        .containsKey("alias.js")
        .allSatisfy(
            (path, text) -> assertThat(text).as(path).doesNotContain("'private'", "\"private\""));
    assertThat(outcome.warnings()).filteredOn(w -> w.contains("symbolic link")).hasSize(3);
    assertThat(root.resolve("private").toFile().list()).hasSize(2);
  }

  @Test
  void nothingIsWrittenOrDeletedOutsideTheOutput() throws IOException {
    Path elsewhere = Folders.write(root.resolve("elsewhere"), "keep.txt", "1");
    Path out = Files.createDirectory(root.resolve("out"));
    Path dist = app("dist");

    for (String name : List.of("lib", ".weir")) {
      Path link = Files.createSymbolicLink(out.resolve(name), elsewhere);
      assertThatThrownBy(() -> build(ES5.out(out), dist)).hasMessageContaining("symbolic link");
      Files.delete(link);
    }
    String fingerprint = new Content.Bytes(new byte[] {'1'}).fingerprint();
    Folders.write(
        out,
        Ledger.FILE,
        "{\"version\":1,\"copy\":true,\"added\":{\"../elsewhere/keep.txt\":\"%s\"},\"changed\":{}}"
            .formatted(fingerprint));
    assertThatThrownBy(() -> build(ES5.out(out), dist)).hasMessageContaining("damaged");

    assertThat(elsewhere.toFile().list()).containsExactly("keep.txt");
  }

  @Test
  void aPageThatTheBundlerWritesDuringTheBuildIsNotLost() {
    Path dist = app("dist");
    Observer bundler =
        new Observer() {
          @Override
          public void built(BuiltApp app) {
            Folders.write(dist, "index.html", "newer");
          }
        };
    Overrides options = new Overrides(root).set("cache", false, "test");
    Request request = Request.build(Configuration.of(options), List.of(dist)).observedBy(bundler);

    assertThatThrownBy(() -> Outcome.of(Pipeline.run(request)))
        .isInstanceOf(BuildException.class)
        .hasMessageContaining("changed during the build");
    assertThat(dist.resolve("index.html")).hasContent("newer");
  }

  @Test
  void aSecondBuildOfOneFolderWaitsForTheFirst() throws IOException {
    Path dist = app("dist").toRealPath();
    FolderLock first = FolderLock.tryAcquire(dist);

    StepVerifier.create(ES5.build(dist).skipWhile(event -> !(event instanceof BuildEvent.Noted)))
        .assertNext(event -> assertThat(event.toString()).contains("Waiting for another build"))
        .expectNoEvent(Duration.ofMillis(200))
        .then(first::close)
        .thenConsumeWhile(event -> !(event instanceof BuildEvent.Finished))
        .expectNextCount(1)
        .expectComplete()
        .verify(Duration.ofMinutes(1));

    assertThat(dist.resolve(".weir").toFile().list())
        .containsExactlyInAnyOrder("record.json", "causes.json", "originals");
  }

  /** The first release staged in a folder. */
  @Test
  void whatAKilledBuildHadStagedIsClearedAway() {
    Path dist = app("dist");
    Folders.write(
        dist.resolve(".weir"),
        "staging/0",
        "a",
        "staging-0",
        "b",
        "staging-1/c.js",
        "c",
        "note",
        "d");

    build(ES5, dist);

    assertThat(dist.resolve(".weir").toFile().list())
        .containsExactlyInAnyOrder("record.json", "causes.json", "originals", "note");
  }

  @Test
  void aReplacedFileKeepsItsPermissions() throws IOException {
    Path page = app("dist").resolve("index.html");
    Files.setPosixFilePermissions(page, PosixFilePermissions.fromString("rwxr-----"));

    build(ES5, page.getParent());

    assertThat(Files.readString(page)).contains("-legacy-");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(page)))
        .isEqualTo("rwxr-----");
  }

  @Test
  void twinsOfChangedFilesAreRewritten() throws IOException {
    Path dist = app("dist");
    String page =
        Files.readString(dist.resolve("index.html")) + "<!--" + "é".repeat(70_000) + "-->";
    Folders.write(
        dist,
        "index.html",
        page,
        "index.html.br",
        "old",
        "index.html.zst",
        "old",
        "main.js.gz",
        "as it was");
    Files.write(dist.resolve("index.html.gz"), Twins.gzip(page.getBytes(UTF_8)));

    Outcome outcome = build(ES5, dist);

    String script =
        """
        const zlib = require('zlib'), read = require('fs').readFileSync, page = read('index.html')
        console.log(page.includes('-legacy-'), zlib.gunzipSync(read('index.html.gz')).equals(page),
          zlib.brotliDecompressSync(read('index.html.br')).equals(page))
        """;
    assertThat(NodeJs.run(dist, script, "-")).containsIgnoringWhitespaces("true true true");
    assertThat(dist.resolve("main.js.gz")).hasContent("as it was");
    assertThat(Zstd.decompress(Files.readAllBytes(dist.resolve("index.html.zst"))))
        .isEqualTo(Files.readAllBytes(dist.resolve("index.html")));
    assertThat(Files.size(dist.resolve("index.html.br"))).isLessThan(1000);
    assertThat(dist.resolve(Folders.legacyOf(dist, "main") + ".gz")).exists();
    assertThat(outcome.warnings()).isEmpty();
  }

  @Test
  void aFolderThatPluginLegacyHasProcessedIsRefused() {
    String page =
        Folders.page("<script nomodule id=vite-legacy-polyfill src=/polyfills-legacy.js></script>");
    Path dist = Folders.write(app("dist"), "index.html", page);

    assertThatThrownBy(() -> build(ES5, dist)).hasMessageContaining("plugin-legacy");
    assertThat(dist.resolve(".weir")).doesNotExist();
  }
}
