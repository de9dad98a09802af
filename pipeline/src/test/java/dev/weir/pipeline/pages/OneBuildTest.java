package dev.weir.pipeline.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.browsers.Browser;
import dev.weir.browsers.Visit;
import dev.weir.browsers.WebServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each browser runs exactly one build, and the modern one runs as it did before. */
class OneBuildTest {
  private static final String MAIN = "<done><script type=module src=/main.js></script>";

  private TestApp app;

  @BeforeEach
  void createApp(@TempDir Path folder) {
    app = new TestApp(folder);
  }

  @Test
  void anEntryThatParsesDoesNotRunWhenALazyChunkWouldNot() {
    app.page("<script>runs = []</script>" + MAIN)
        .file("main.js", "import './first.js'; import('./lazy.js').then(m => done([runs, m.n]))")
        .file("first.js", "runs.push('first')")
        .file("lazy.js", "export const n = new (class { #n = 1; n = this.#n })().n")
        .build()
        .reportsEverywhere("[['first'],1]");
  }

  @Test
  void aMissingBuiltInAloneGetsPolyfillsAndThenTheModernChunks() {
    app.page("<done><script type=module async src=/main.js></script>")
        .file("main.js", "done([2, 1].toSorted())")
        .build()
        .reportsEverywhere("[1,2]");
    for (Browser browser : List.of(Browser.WEBKIT_12, Browser.CHROMIUM_64)) {
      assertThat(browser.visit(app.out).fetchedLegacyFiles()).as("%s", browser).isFalse();
    }
  }

  @Test
  void aCurrentBrowserGetsTheBundlersBytesAndPage() {
    String tags =
        "[].map.call(document.querySelectorAll('script'), function (s) { return s.getAttribute('src') + ' ' + s.type })";
    app.page(MAIN + "<script defer src=/after.js></script>")
        .file("main.js", "self.word = globalThis?.nothing ?? 'ran'")
        .file("after.js", "done([`${word}`, ..." + tags + "])")
        .build()
        .reportsEverywhere("['ran','null ','/main.js module','/after.js ']");
    assertThat(app.out.resolve("main.js")).hasSameBinaryContentAs(app.dist.resolve("main.js"));
    assertThat(app.out.resolve("after.js")).hasSameBinaryContentAs(app.dist.resolve("after.js"));
  }

  @Test
  void scriptsAndPageEventsKeepTheirOrderInBothBuilds() {
    try (WebServer cdn = new WebServer().serve("/", app.dist)) {
      app.page(
              """
              <done><script>
              log = []
              document.addEventListener('DOMContentLoaded', function () { log.push('ready') })
              addEventListener('load', function () { log.push('load') })
              onload = function () { setTimeout(function () { done(log) }) }
              </script>
              <script defer src=old.js></script>
              <script type=module src=a.js></script>
              <script defer src=between.js></script>
              <script src=first.js></script><script src=second.js></script>
              <script defer src=%s></script>
              <script type=module>log.push(`inline -->`)</script><script type=module src=b.js></script>
              <body><script>log.push('body')</script>
              """
                  .formatted(cdn.url("/far.txt")))
          .file("old.js", "log.push('old')")
          .file("far.txt", "log.push('far')")
          .file("a.js", "log?.push('a')")
          .file("b.js", "log?.push('b')")
          .file("between.js", "log?.push('between')")
          .file("first.js", "log?.push(document.currentScript.getAttribute('src'))")
          .file("second.js", "log?.push(document.currentScript.getAttribute('src'))")
          .build()
          .reportsEverywhere(
              "['first.js','second.js','body','old','a','between','far','inline -->','b','ready','load']");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyTheAppsOwnErrorsReachATracker(boolean trackerComesFirst) throws IOException {
    String tracker =
        """
        <script>%s seen = []
        onerror = function (message) { seen.push('onerror'); return true }
        addEventListener('error', function (event) { seen.push(/boom/.test(event.message)); setTimeout(function () { done(seen) }, 50) })
        </script>"""
            .formatted(Browser.DONE);
    app.page((trackerComesFirst ? "" : tracker) + "<script type=module src=/main.js></script>")
        .file("main.js", "self?.missing; throw new Error('boom')")
        .build();
    if (trackerComesFirst) {
      Files.writeString(app.out.resolve("index.html"), tracker + app.output("index.html"));
    }
    for (Browser browser : Browser.values()) {
      assertThat(browser.visit(app.out).results())
          .as("%s", browser)
          .containsExactly("[\"onerror\",true]");
    }
  }

  @Test
  void twoAppsShareAPage() throws IOException {
    TestApp other = new TestApp(app.dist.resolveSibling("other"));
    other
        .file("main.js", "done([...log, (await import('./lazy.js'))?.default])")
        .file("lazy.js", "export default 'other'")
        .option("entries", List.of("main.js"))
        .option("base", "/other/")
        .build();
    app.page("<done><script type=module src=/main.js></script>")
        .file("main.js", "self.log ??= ['first']")
        .build();
    Files.writeString(
        app.out.resolve("index.html"),
        app.output("index.html") + other.output("weir-tags/main.js.html"));
    try (WebServer server = new WebServer().serve("/", app.out).serve("/other/", other.out)) {
      TestApp.reportsEverywhere(server, "/", "['first','other']");
    }
  }

  @Test
  void awaitTakesTheBrowsersPromisesAndOtherThenablesBesideAPolyfill() {
    app.page(MAIN)
        .file(
            "main.js",
            """
            const lookalike = Object.create(Promise.prototype, { then: { value: (resolve) => resolve('own') } })
            done([(await fetch('/main.js'))?.status, await lookalike])
            """)
        .option("usePolyfill", List.of("Promise"))
        .build();
    TestApp.reports(Browser.CHROMIUM_64, Browser.CHROMIUM_64.visit(app.out), "[200,'own']");
  }

  @Test
  void anOldBrowserThatHasAllTheAppNeedsRunsTheModernBuild() {
    app.page(MAIN).file("main.js", "done([...new Set([1, 1])].map(n => n ** 2))").build();

    Visit visit = Browser.CHROMIUM_64.visit(app.out);

    TestApp.reports(Browser.CHROMIUM_64, visit, "[1]");
    assertThat(visit.fetchedLegacyFiles()).isFalse();
  }

  @Test
  void aBrowserThatIgnoresNomoduleRunsOneBuild() throws IOException {
    app.page(MAIN).file("main.js", "done((() => 1)())").build();
    // Safari 10.1 is like this, and can run either build.
    Files.writeString(
        app.out.resolve("index.html"),
        "<script>delete HTMLScriptElement.prototype.noModule</script>" + app.output("index.html"));

    TestApp.reports(Browser.CHROMIUM_64, Browser.CHROMIUM_64.visit(app.out), "1");
  }

  @Test
  void modernModulesKeepTheirOrderAndTheirPlaceInPageLoad() {
    app.page(
            """
            <done><script>
            log = []; note = name => log.push(name + ' ' + document.readyState)
            addEventListener('DOMContentLoaded', () => { note('ready'); done(log) })
            </script>
            <script defer src=before.js></script>
            <script type=module src=a.js></script>
            <script defer src=between.js></script>
            <script type=module>note('inline'); Promise.resolve().then(() => note('microtask'))</script>
            <script type=module src="b.mjs?v=1"></script>
            <body><script>note('body')</script>
            """)
        .file("before.js", "note('before')")
        .file("between.js", "note('between')")
        .file("a.js", "note('a'); await 0; note('a resumed')")
        .file("b.mjs", "note('b' + new URL(import.meta.url).search)")
        .build();

    Visit before = Browser.CHROMIUM.visit(app.dist);
    Visit after = Browser.CHROMIUM.visit(app.out);

    assertThat(before.results()).singleElement().asString().contains("b?v=1 interactive");
    assertThat(after.results()).isEqualTo(before.results());
    assertThat(after.fetchedLegacyFiles()).isFalse();
  }

  @Test
  void legacyEntriesRunInOrderAndOneThatWaitsOrThrowsHoldsUpNoOther() {
    app.page(
            """
            <done><script>log = []</script>
            <script type=module src=/waits.js></script>
            <script type=module src=/throws.js></script>
            <script type=module>import { word } from '/word.js'; log.push(word); resume()</script>
            """)
        .file("waits.js", "log.push('waits'); await new Promise(r => self.resume = r); done(log)")
        .file("throws.js", "log.push('throws'); throw new Error('boom')")
        .file("word.js", "export const word = 'inline'")
        .build();

    for (Browser browser : Browser.values()) {
      Visit visit = browser.visit(app.out);
      assertThat(visit.results())
          .as("%s", visit)
          .containsExactly("[\"waits\",\"throws\",\"inline\"]");
      assertThat(visit.errors())
          .as("%s: %s", browser, visit)
          .singleElement()
          .asString()
          .contains("boom");
    }
  }

  @Test
  void anEntryThatFailsAfterAwaitingIsReported() {
    app.page(
            "<script>onerror = function (message) { if (/late/.test(message)) done('reported') }</script>"
                + MAIN)
        .file("main.js", "await 0; throw new Error('late')")
        .build();

    assertThat(Browser.PHANTOM.visit(app.out).results()).containsExactly("\"reported\"");
  }

  @Test
  void thePageMayBringItsOwnSystemJs() {
    try (WebServer cdn = new WebServer().serve("/", Path.of("../node_modules/systemjs/dist"))) {
      app.page(MAIN + "<script defer src=" + cdn.url("/s.min.js") + "></script>")
          .file("main.js", "done(await Promise.resolve(1))")
          .option("externalSystemJS", true)
          .build()
          .reportsEverywhere("1");
    }
  }

  @Test
  void listenersForPageLoadAreCalledOnceInEitherBuild() {
    app.page(MAIN)
        .file(
            "main.js",
            """
            const log = []
            document.addEventListener('DOMContentLoaded', event => log.push(event?.type))
            addEventListener('load', () => setTimeout(() => done(log)))
            """)
        .build()
        .reportsEverywhere("['DOMContentLoaded']");
  }
}
