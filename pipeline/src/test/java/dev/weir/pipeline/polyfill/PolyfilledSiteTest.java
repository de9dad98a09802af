package dev.weir.pipeline.polyfill;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Folders;
import dev.weir.Outcome;
import dev.weir.Weir;
import dev.weir.browsers.Browser;
import dev.weir.browsers.Visit;
import dev.weir.engines.NodeJs;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole builds, opened in real browsers. */
class PolyfilledSiteTest {
  private static final String CUSTOM_FETCH =
      """
      , 'customPolyfills': {'polyfill:fetch':
        {'features': ['api.fetch'], 'packages': [{'packageName': 'whatwg-fetch'}]}}""";
  private static final String FETCHING =
      """
      import 'polyfill:fetch'
      const response = await fetch('./data.json', { headers: new Headers({ a: 'b' }) })
      done([(await response.json()).word, Boolean(fetch.polyfill)])""";

  private Project project;
  private Path dist;

  @BeforeEach
  void create(@TempDir Path folder) throws IOException {
    project = new Project(folder).withInstalledPackages();
    dist = folder.resolve("dist");
  }

  @AfterEach
  void unlink() throws IOException {
    project.unlinkPackages();
  }

  private Outcome build(String options) {
    project.configure("'cache': false, " + options);
    return Outcome.build(Weir.create().config(project.folder.resolve("weir.json")), dist);
  }

  @Test
  void aFetchPolyfillFromNpmArrivesWhereItIsLacked() {
    Folders.app(dist, "main.js", FETCHING, "data.json", "{\"word\": \"fetched\"}");
    assertThat(build("'targets': 'ie 11, safari 6'" + CUSTOM_FETCH).warnings()).isEmpty();

    assertThat(Browser.PHANTOM.visit(dist).results()).containsExactly("[\"fetched\",true]");
    Visit current = Browser.CHROMIUM.visit(dist);
    assertThat(current.results()).containsExactly("[\"fetched\",false]");
    assertThat(current.fetchedLegacyFiles()).isFalse();
  }

  @Test
  void aFetchPolyfillIsLeftOutForTargetsThatHaveIt() {
    Folders.app(dist, "main.js", FETCHING, "data.json", "{\"word\": \"fetched\"}");
    build("'targets': 'chrome 64'" + CUSTOM_FETCH);

    assertThat(String.join("", Folders.site(dist).values()))
        .doesNotContain("Network request failed");
    assertThat(Browser.CHROMIUM_64.visit(dist).results()).containsExactly("[\"fetched\",false]");
  }

  @Test
  void oneModernBuildWithPolyfillsRunsInChromium64() {
    Folders.app(
        dist,
        "main.js",
        "import { early } from './early.js'; done([early, globalThis.mine?.(), [2, 1].toSorted()])",
        "early.js",
        "export const early = Object.hasOwn(structuredClone({ a: 1 }), 'a')");
    project.write("mine.js", "self.mine ??= () => [7].at(0)");
    build(
        "'targets': 'chrome >= 64', 'renderLegacyChunks': false, 'modernPolyfills': true,"
            + " 'additionalModernPolyfills': ['./mine.js']");

    Visit visit = Browser.CHROMIUM_64.visit(dist);
    assertThat(visit.results()).containsExactly("[true,7,[1,2]]");
    assertThat(visit.fetchedLegacyFiles()).isFalse();
  }

  @Test
  void anEntryPointThatTheBundlerLeftExternalServesBothBuilds() {
    Folders.app(
        dist,
        "main.js",
        "import 'core-js/full/array/unique-by'; import 'regenerator-runtime/runtime';"
            + " done([1, 1, 2]['unique' + 'By']())");
    assertThat(build("'targets': 'ie 11, safari 6', 'useBuiltIns': 'entry'").warnings()).isEmpty();

    assertThat(Browser.PHANTOM.visit(dist).results()).containsExactly("[1,2]");
    assertThat(Browser.CHROMIUM.visit(dist).results()).containsExactly("[1,2]");
  }

  @Test
  void vitesPreloadingWorksWithoutFetchAndAsksForNoModernChunk() {
    project
        .write("index.html", Folders.page("<script type=module src=/main.js></script>"))
        .write("shared.js", "export const margin = () => getComputedStyle(document.body).marginTop")
        .write("lazy.css", "body { margin-top: 9px }")
        .write("lazy.js", "import './lazy.css'; export { margin } from './shared.js'")
        .write(
            "main.js",
            "import { margin } from './shared.js'; self.keep = margin;"
                + " import('./lazy.js').then((lazy) => done(lazy.margin()))")
        .write(
            "vite.config.mjs",
            "export default { build: { rollupOptions: { output: {"
                + " manualChunks: (id) => id.endsWith('shared.js') ? 'shared' : null } } } }");
    NodeJs.run(
        project.folder, "", "node_modules/vite/bin/vite.js", "build", "--configLoader", "native");
    assertThat(Folders.site(dist).get("index.html")).contains("modulepreload");
    assertThat(build("'targets': 'ie 11, safari 6'").warnings()).isEmpty();

    Visit visit = Browser.PHANTOM.visit(dist);
    assertThat(visit.errors()).isEmpty();
    assertThat(visit.results()).containsExactly("\"9px\"");
    assertThat(visit.requests())
        .filteredOn(path -> path.endsWith(".js"))
        // Its preload scanner fetches the entry, which the page itself names.
        .allMatch(path -> path.matches(".*-legacy-.*|/assets/(weir|index)-.*"));
  }
}
