package dev.weir.pipeline.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.browsers.Browser;
import dev.weir.browsers.Visit;
import dev.weir.browsers.WebServer;
import dev.weir.pipeline.Download;
import dev.weir.pipeline.Explanation;
import dev.weir.pipeline.publish.Twins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each browser pays for what it lacks. */
class DownloadsTest {
  private static final String MAIN = "<done><script type=module src=/main.js></script>";

  private Path root;
  private TestApp app;

  @BeforeEach
  void createApp(@TempDir Path folder) {
    root = folder;
    app =
        new TestApp(folder)
            .page(MAIN)
            .file(
                "main.js",
                "new ResizeObserver(Object); done([[2, 1].toSorted(), new URL(location).pathname, new TextEncoder().encode('a')[0], crypto.randomUUID().length])");
  }

  private static List<String> polyfillsOf(Visit visit) {
    return visit.requests().stream()
        .filter(path -> path.contains("polyfills-"))
        .map(path -> path.substring(1))
        .distinct()
        .sorted()
        .toList();
  }

  @Test
  void aBrowserFetchesTheFilesThatWereForeseen() {
    app.option("targets", "ie 11, safari 6, chrome 64")
        .build()
        .reportsEverywhere("[[1,2],'/',97,36]");

    Map<String, Browser> browsers =
        Map.of("safari 6", Browser.PHANTOM, "chrome 64", Browser.CHROMIUM_64);
    assertThat(Explanation.asBuilt(app.out).orElseThrow().downloads())
        .filteredOn(it -> browsers.containsKey(it.target()))
        .hasSize(2)
        .allSatisfy(
            it ->
                assertThat(polyfillsOf(browsers.get(it.target()).visit(app.out)))
                    .containsExactlyInAnyOrderElementsOf(
                        it.files().stream().map(Download.File::path).toList()));
    assertThat(polyfillsOf(Browser.CHROMIUM_64.visit(app.out)))
        .hasSize(2)
        .allMatch(path -> path.matches("weir-polyfills-(2018|dom)-.*"));
  }

  @Test
  void aCurrentBrowserPaysUnderTwoKilobytes() throws IOException {
    app.file(
            "lazy.js",
            "export class A { #a = /(?<=a)\\p{L}/u; static { self.a ??= [1].findLast(fetch)?.b } async *b() { yield structuredClone(new Map()).size + await AbortSignal.any([]) } }")
        .file("first.js", "import('./lazy.js')")
        .page("<script type=module src=/first.js></script>" + MAIN)
        .build();

    long bytes = 0;
    for (String path : Set.copyOf(Browser.CHROMIUM.visit(app.out).requests())) {
      bytes +=
          path.contains("weir-")
              ? Twins.gzip(Files.readAllBytes(app.out.resolve(path.substring(1)))).length
              : 0;
    }
    assertThat(bytes).isBetween(1L, 1800L);
  }

  @Test
  void appsCanShareTheirFiles() throws IOException {
    Path shared = root.resolve("shared");
    Map<String, Object> option = Map.of("dir", shared, "url", "/all");
    app.option("sharedPolyfills", option).build();
    List<String> first = List.of(shared.toFile().list());
    new TestApp(root.resolve("other"))
        .page(MAIN)
        .file("main.js", Files.readString(app.dist.resolve("main.js")) + ";f()")
        .option("sharedPolyfills", option)
        .build();

    assertThat(shared.toFile().list()).containsExactlyInAnyOrderElementsOf(first);
    try (WebServer server = new WebServer().serve("/all/", shared).serve("/", app.out)) {
      Visit visit = Browser.WEBKIT_12.visit(server, "/");
      TestApp.reports(Browser.WEBKIT_12, visit, "[[1,2],'/',97,36]");
      assertThat(polyfillsOf(visit)).isNotEmpty().allMatch(path -> path.startsWith("all/"));
    }
  }

  @Test
  void findingAnAssetNeedsNoUrlClass() {
    app.file(
            "main.js",
            "const join = function (dep, base) { return new URL(dep, base).href }; done([join('../a.png', 'http://b/c/d/e.js'), 'vite:preloadError'.length])")
        .build()
        .reportsEverywhere("['http://b/c/a.png',17]");

    assertThat(app.output(".weir/causes.json")).doesNotContain("web.url");
  }
}
