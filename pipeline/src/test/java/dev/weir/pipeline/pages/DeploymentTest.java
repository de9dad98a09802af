package dev.weir.pipeline.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.browsers.Browser;
import dev.weir.browsers.Visit;
import dev.weir.browsers.WebServer;
import dev.weir.pipeline.manifest.JsonTree;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Pages as they are served: under any base, with import maps, workers and classic scripts. */
class DeploymentTest {
  private static final String MAIN = "<done><script type=module src=/main.js></script>";
  private static final String LAZY_MAIN = "import('./lazy.js').then(lazy => done(lazy?.default))";

  private TestApp app;

  @BeforeEach
  void createApp(@TempDir Path folder) {
    app = new TestApp(folder).file("lazy.js", "export default 'lazy'");
  }

  @Test
  void aBaseElementHoldsOnEveryRoute() {
    app.page("<base href=/shop/><done><script type=module src=main.js></script>")
        .file("main.js", LAZY_MAIN)
        .build();

    try (WebServer server =
        new WebServer()
            .serve("/shop/", app.out)
            .serve("/shop/a/b", app.out.resolve("index.html"))) {
      TestApp.reportsEverywhere(server, "/shop/a/b", "'lazy'");
    }
  }

  @Test
  void aPageInAFolderLoadsOddNamesByRelativeUrls() {
    app.file(
            "a b/c/page.htm",
            "<done><script type=module src='../../j s/50%25%23%C3%A9.mjs?v=1&amp;w'></script>")
        .file("j s/50%#é.mjs", "import('../lazy.js').then(lazy => done(lazy?.default))")
        .page(MAIN)
        .file("main.js", "done('other page')")
        .build();

    try (WebServer server = new WebServer().serve("/deep/", app.out)) {
      TestApp.reportsEverywhere(server, "/deep/a%20b/c/page.htm", "'lazy'");
    }
  }

  @Test
  void aCdnBaseServesBothBuilds() {
    try (WebServer cdn =
            new WebServer().serve("/v2/", app.out).header("Access-Control-Allow-Origin", "*");
        WebServer site = new WebServer().serve("/home", app.out.resolve("index.html"))) {
      app.page("<done><script type=module crossorigin src=" + cdn.url("/v2/main.js") + "></script>")
          .file("main.js", "import('" + cdn.url("/v2/lazy.js") + "').then(m => done(m?.default))")
          .option("base", cdn.url("/v2/"))
          .build();

      TestApp.reportsEverywhere(site, "/home", "'lazy'");
      assertThat(cdn.takeRequests()).containsOnlyOnce("/v2/lazy.js");
    }
  }

  @Test
  void importMapsWithPrefixesAndScopesHoldInTheLegacyBuild() {
    app.page(
            """
            <script type=importmap>{
              "imports": { "word": "/vendor/word.js", "kit/": "/vendor/kit/" },
              "scopes": { "/vendor/kit/": { "word": "/lazy.js" } }
            }</script>
            """
                + MAIN)
        .file("main.js", "import a from 'word'; import b from 'kit/b.js'; done([a, b])")
        .file("vendor/word.js", "export default `top`")
        .file("vendor/kit/b.js", "export { default } from 'word'")
        .build()
        .reportsEverywhere("['top','lazy']");
  }

  @Test
  void passedThroughImportsAreLeftToTheImportMap() {
    app.page(
            "<script type=importmap>{\"imports\":{\"ui/\":\"/ui/\",\"far/\":\"https://far.invalid/\"}}</script>"
                + MAIN)
        .file(
            "main.js",
            "import b from 'ui/button.js'; done(b); self.later = () => import('far/x.js')")
        .file("ui/button.js", "export default `button`")
        .option("passThrough", Map.of("libs", List.of("ui", "far")))
        .build()
        .reportsEverywhere("'button'");

    assertThat(app.warnings()).singleElement().asString().contains("far/x.js");
    assertThat(app.output("main.js")).contains("'ui/button.js'");
  }

  @ParameterizedTest
  @CsvSource({"UTF-16, ''", "Shift_JIS, <meta charset=shift_jis>"})
  void codeMeansTheSameInAPageOfAnyEncoding(String encoding, String declaration)
      throws IOException {
    app.file("main.js", "export default '表é'");
    String page =
        declaration
            + "<script>"
            + Browser.DONE
            + "</script>\r\n<SCRIPT TYPE=module>import word from './main.js'; done(word.concat('表').toWellFormed())</SCRIPT>";
    Files.writeString(app.dist.resolve("index.html"), page, Charset.forName(encoding));

    app.build().reportsEverywhere("'表é表'");
  }

  @Test
  void aLegacyOnlySiteOpensFromDisk() {
    app.page(
            """
            <done><script type=module crossorigin src=./main.js></script>
            <link rel=modulepreload crossorigin href=./lazy.js>
            <link rel=stylesheet crossorigin href=./site.css><body>
            """)
        .file(
            "main.js",
            "import('./lazy.js').then(m => done([m?.default, getComputedStyle(document.body).marginTop]))")
        .file("site.css", "body { margin-top: 9px }")
        .option("renderModernChunks", false)
        .build();

    for (Browser browser : Browser.values()) {
      Visit visit = browser.open(app.out.resolve("index.html").toUri().toString());
      TestApp.reports(browser, visit, "['lazy','9px']");
    }
  }

  @Test
  void modernPolyfillsRunBeforeEveryEntry() {
    app.page("<done><script type=module async src=/main.js></script>")
        .file("main.js", "done([2, 1]?.toSorted())")
        .option("targets", "chrome >= 64")
        .option("renderLegacyChunks", false)
        .option("modernPolyfills", true)
        .build();

    TestApp.reports(Browser.CHROMIUM_64, Browser.CHROMIUM_64.visit(app.out), "[1,2]");
  }

  @Test
  void aClassicScriptIsLoweredAndFindsItsPolyfills() {
    app.page("<script src=/classic.js></script>" + MAIN)
        .file("classic.js", "var sorted = [2, 1]?.toSorted().map(n => `${n}`)")
        .file("main.js", "done(sorted)")
        .build()
        .reportsEverywhere("['1','2']");
  }

  @Test
  void workersOfBothKindsHaveTheirImportsPolyfillsAndAwait() {
    app.page(MAIN)
        .file(
            "main.js",
            """
            const ask = worker => new Promise(resolve => {
              worker.onmessage = ({ data }) => resolve(data)
              worker.postMessage([1, 2, 0])
            })
            done([await ask(new Worker(new URL('./classic.js', import.meta.url))),
              await ask(new Worker(new URL('./module.js', import.meta.url), { type: 'module' }))])
            """)
        .file(
            "classic.js",
            "importScripts('./last.js'); onmessage = ({ data }) => postMessage(last(data))")
        .file("last.js", "var last = list => list?.at(-1)")
        .file(
            "module.js",
            """
            import word from './lazy.js'
            const asked = await new Promise(resolve => self.onmessage = resolve)
            postMessage(word + asked.data.findLast(Boolean))
            """)
        .build()
        .reportsEverywhere("[0,'lazy2']");
  }

  @ParameterizedTest
  @EnumSource(names = {"CHROMIUM_64", "CHROMIUM"})
  void sharedAndServiceWorkersMayBeModules(Browser browser) {
    app.page(MAIN)
        .file(
            "main.js",
            """
            const shared = new SharedWorker(new URL('./shared.js', import.meta.url), { type: 'module' })
            const first = await new Promise(resolve => shared.port.onmessage = resolve)
            await navigator.serviceWorker.register('/service.js', { type: 'module' })
            const { active } = await navigator.serviceWorker.ready
            navigator.serviceWorker.onmessage = ({ data }) => done([first.data, data])
            active.postMessage([1, 2])
            """)
        .file(
            "shared.js",
            "import word from './lazy.js'; onconnect = ({ ports }) => ports.at(0)?.postMessage(word)")
        .file(
            "service.js",
            "import word from './lazy.js'; addEventListener('message', e => e.source?.postMessage(word + e.data.at(-1)))")
        .build();

    TestApp.reports(browser, browser.visit(app.out), "['lazy','lazy2']");
  }

  @Test
  void aServersOwnImportMapServesPassedThroughImports() throws IOException {
    app.file("main.js", "import button from 'ui/button.js'; done(button)")
        .file("ui/button.js", "export default `button`")
        .option("entries", List.of("main.js"))
        .option("passThrough", Map.of("libs", List.of("ui")))
        .build();
    String map = "<script type=importmap>{\"imports\":{\"ui/\":\"/ui/\"}}</script>";
    Files.writeString(
        app.out.resolve("index.html"),
        "<script>" + Browser.DONE + "</script>" + map + app.output("weir-tags/main.js.html"));

    app.reportsEverywhere("'button'");
  }

  @Test
  void aTemplateCanIncludeTheTagsOfSeveralEntries() throws IOException {
    app.file(
            ".vite/manifest.json",
            """
            {
              "src/a.ts": { "file": "assets/a-1.js", "src": "src/a.ts", "isEntry": true, "imports": ["_log-1.js"] },
              "_log-1.js": { "file": "assets/log-1.js", "css": ["assets/log-1.css"] }
            }
            """)
        .file("assets/log-1.js", "export const log = []")
        .file("assets/log-1.css", "body { margin-top: 9px }")
        .file("assets/a-1.js", "import { log } from './log-1.js'; log?.push('a')")
        .file(
            "b.js",
            "import { log } from './assets/log-1.js'; done([...log, getComputedStyle(document.body).marginTop])")
        .option("entries", List.of("b.js"))
        .option("base", "/static/")
        .build();
    Path page = app.dist.resolve("served.html");
    Files.writeString(
        page,
        "<script>"
            + Browser.DONE
            + "</script>"
            + app.output("weir-tags/src/a.ts.html")
            + app.output("weir-tags/b.js.html")
            + "<body>");

    try (WebServer server = new WebServer().serve("/static/", app.out).serve("/home", page)) {
      TestApp.reportsEverywhere(server, "/home", "['a','9px']");

      // An integration that knows plugin-legacy's manifest writes these two tags.
      Map<String, Object> manifest =
          JsonTree.members(JsonTree.parse(app.output(".vite/manifest.json")));
      Files.writeString(
          page,
          """
          <script>%s</script><script nomodule src="/static/%s"></script>
          <script nomodule>System.import('/static/%s').then(function () { done('ran') })</script>
          """
              .formatted(
                  Browser.DONE,
                  JsonTree.members(manifest.get("vite/legacy-polyfills-legacy")).get("file"),
                  JsonTree.members(manifest.get("src/a-legacy.ts")).get("file")));
      TestApp.reports(Browser.PHANTOM, Browser.PHANTOM.visit(server, "/home"), "'ran'");
    }
  }
}
