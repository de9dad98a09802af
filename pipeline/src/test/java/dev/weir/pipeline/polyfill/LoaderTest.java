package dev.weir.pipeline.polyfill;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.browsers.Browser;
import dev.weir.browsers.Visit;
import dev.weir.browsers.WebServer;
import dev.weir.config.reader.Configuration;
import dev.weir.config.support.CoreJsCompat;
import dev.weir.engines.NodeJs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The polyfill chunk in real browsers, with chunks that are written by hand. */
class LoaderTest {
  private static final String START = "System.import('./assets/main.js')";

  private Project project;

  @BeforeEach
  void create(@TempDir Path folder) {
    project = new Project(folder).configure("'targets': 'ie 11, safari 6'");
  }

  private static String module(String body) {
    return "System.register([], function (e, c) { return { execute: function () {"
        + body
        + "} } })";
  }

  private void writePage(String head, String tail, String main, String afterPolyfills) {
    project
        .write("assets/polyfills-legacy.js", project.script(Host.PAGE, main) + tail)
        .write("assets/main.js", module(main))
        .write(
            "index.html",
            "<!doctype html><meta charset=utf-8>%s<script nonce=n0>%s</script>"
                    .formatted(head, Browser.DONE)
                + "<script nonce=n0 src=assets/polyfills-legacy.js></script>%s<script nonce=n0>%s</script>"
                    .formatted(afterPolyfills, START));
  }

  @ParameterizedTest
  @EnumSource(Browser.class)
  void redirectsComputedImportsUnderANoncePolicy(Browser browser) {
    String main =
        """
        Promise.all([c.import('../pages/' + 'é 100%25.js?v=1'), c.import('./data.json')]).then(function (m) {
          done([m[0].url.replace(location.origin, ''), m[1].default.a, new URL(c.meta.resolve('./x.css')).pathname]) })""";
    writePage(
        "<meta http-equiv=Content-Security-Policy content=\"script-src 'nonce-n0'%s\">"
            // PhantomJS knows no nonces, and the others ignore these sources beside one.
            .formatted(browser == Browser.PHANTOM ? " 'self' 'unsafe-inline'" : ""),
        Loader.files(Map.of("../pages/é 100%.js", "../pages/old.js")),
        main,
        "");
    project
        .write("pages/old.js", module("e('url', c.meta.url)"))
        .write("assets/data.json", "{\"a\": 1}");
    Visit visit = browser.visit(project.folder);
    assertThat(visit.errors()).isEmpty();
    assertThat(visit.results()).containsExactly("[\"/pages/old.js?v=1\",1,\"/assets/x.css\"]");
  }

  @ParameterizedTest
  @EnumSource(Browser.class)
  void loadsChunksAndViteStylesheetsFromDisk(Browser browser) {
    String main =
        """
        var link = document.createElement('link'); link.rel = 'stylesheet'; link.crossOrigin = '';
        link.href = c.meta.resolve('./lazy.css'); link.onerror = function () { done('refused') };
        link.onload = function () { done(getComputedStyle(document.documentElement).marginTop) };
        document.head.appendChild(link)""";
    writePage("", "", main, "");
    project.write("assets/lazy.css", "html { margin-top: 7px }");
    assertThat(browser.open(project.folder.resolve("index.html").toUri().toString()).results())
        .containsExactly("\"7px\"");
  }

  @Test
  void adaptsASystemJsThatThePageLoadsLater() {
    project.configure("'targets': 'ie 11, safari 6', 'externalSystemJS': true");
    writePage(
        "",
        "",
        "done(typeof c.meta.resolve('./a'))",
        "<script src=/npm/systemjs/dist/system.js></script>");
    try (WebServer server =
        new WebServer().serve("/", project.folder).serve("/npm/", Path.of("../node_modules"))) {
      assertThat(Browser.PHANTOM.visit(server, "/").results()).containsExactly("\"string\"");
    }
  }

  @ParameterizedTest
  @EnumSource(Browser.class)
  void aWorkerGetsTheMessagesSentBeforeItsModuleHasRun(Browser browser) {
    String worker =
        """
        var got = [];
        return new Promise(function (resolve) { setTimeout(resolve, 50) }).then(function () {
          self.addEventListener('message', function (event) { if (got.push(event.data) === 3) postMessage(got.toReversed()) });
          return new Promise(function () {}) })""";
    writePage(
        "",
        "",
        "var w = new Worker(c.meta.resolve('./start.js')); w.onmessage = function (m) { done(m.data) };"
            + " w.postMessage(1); w.postMessage(2); w.postMessage(3)",
        "");
    project
        .write("assets/worker.js", module(worker))
        .write(
            "assets/start.js",
            project.script(Host.MODULE_WORKER, module(worker))
                + Loader.startWorker("worker.js", true));
    assertThat(browser.visit(project.folder).results()).containsExactly("[3,2,1]");
  }

  @Test
  void suppliesAnEventConstructorThatInternetExplorerLacks() {
    assertThat(project.parts(Host.PAGE, "new Event(a)")).contains("Event constructor");
    writePage(
        "<script>window.Event = { prototype: Event.prototype }</script>",
        "",
        """
        addEventListener('failed', function (event) { event.preventDefault() });
        var event = new Event('failed', { cancelable: true }); dispatchEvent(event); done(event.defaultPrevented)""",
        "");
    assertThat(Browser.PHANTOM.visit(project.folder).results()).containsExactly("true");
  }

  @Test
  void allOfCoreJsIsEs5AndRunsInAnEs5Browser() {
    CoreJsCompat coreJs = CoreJsCompat.builtIn();
    String all =
        PolyfillMerge.standAlone(
            coreJs.modules(), coreJs, Configuration.optionsOf(Map.of()).polyfills());
    List<String> checks =
        List.of(
            "new Set([1]).union(new Set([2])).values().map(String).toArray()",
            "structuredClone(new Map([[1, 2]])).get(1)",
            "new URL('../b?c=1', 'https://a.example/x/y/').searchParams.get('c')",
            "'ab'.replace(new RegExp('a', 'y'), '-')",
            "[Map.name, Object.groupBy.length]");
    project
        .write("all.js", all + Browser.DONE + "done(" + checks + ")")
        .write("index.html", "<script src=all.js></script>");
    assertThat(Browser.PHANTOM.visit(project.folder).results())
        .containsExactly("[[\"1\",\"2\"],2,\"1\",\"-b\",[\"Map\",2]]");
    NodeJs.run(
        Path.of("."),
        all,
        "-e",
        "require('acorn').parse(fs.readFileSync(0, 'utf8'), {ecmaVersion: 5})");
  }
}
