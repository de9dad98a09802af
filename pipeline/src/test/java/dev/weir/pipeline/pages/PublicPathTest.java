package dev.weir.pipeline.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.browsers.Browser;
import dev.weir.browsers.Visit;
import dev.weir.browsers.WebServer;
import dev.weir.config.ConfigException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A public path that is known only when the page loads. */
class PublicPathTest {
  private static final String SVG =
      "<svg xmlns='http://www.w3.org/2000/svg' width='1' height='1'/>";

  private TestApp app;

  @BeforeEach
  void createApp(@TempDir Path folder) {
    app =
        new TestApp(folder)
            .file("js/lazy.js", "export default '/__base__/lazy.png'")
            .file(
                "css/site.css",
                "@import '/__base__/css/margin.css'; body { background: URL( /__base__/dot.svg ) }")
            .file("css/margin.css", "body { margin-top: 9px }")
            .file("dot.svg", SVG);
  }

  private TestApp html(Object html) {
    return app.option(
        "publicPath",
        Map.of(
            "placeholder",
            "/__base__/",
            "expression",
            "window.root || '/unset/'",
            "html",
            html,
            "excludeScripts",
            List.of("kept.js", Map.of("regex", "^/config"))));
  }

  private void reportsFromCdn(String json) {
    try (WebServer server =
        new WebServer().serve("/cdn/", app.out).serve("/home", app.out.resolve("index.html"))) {
      TestApp.reportsEverywhere(server, "/home", json);
    }
  }

  @Test
  void tagsLoadFromTheExpressionInTheirOrder() {
    html(true)
        .page(
            """
            <head><done><script>log = []</script>
            <script type=module id=first src=/__base__/js/first.js></script>
            <link rel=stylesheet media=screen href=/__base__/css/site.css>
            <style>p { background: url(/__base__/dot.svg) }</style>
            <script>root = '/cdn/'</script></head>
            <body><p><img src=/__base__/dot.svg srcset="/__base__/dot.svg?1 1x, /__base__/dot.svg?2 2x">
            <script src=/__base__/js/classic.js></script><script>log.push('inline')</script>
            <script type=module>import '/__base__/js/last.js'</script></body>
            """)
        .file("js/classic.js", "log.push('classic')")
        .file(
            "js/first.js",
            "log.push(document.getElementById('first')?.type, getComputedStyle(document.body).marginTop)")
        .file(
            "js/last.js",
            """
            const image = document.querySelector('img')
            const backgrounds = [document.body, image.parentNode].map(e => getComputedStyle(e).backgroundImage)
            done([...log, image.getAttribute('src'), image.getAttribute('srcset'),
              backgrounds.every(url => url.includes('/cdn/dot.svg'))])
            """)
        .build();

    reportsFromCdn(
        "['classic','inline','module','9px','/cdn/dot.svg','/cdn/dot.svg?1 1x, /cdn/dot.svg?2 2x',true]");
    assertThat(app.warnings()).isEmpty();
  }

  @Test
  void chunksReadTheExpressionAtEachUse() {
    html("/cdn/")
        .page(
            "<done><script>root = '/cdn/'</script><script type=module src=/__base__/js/main.js></script>")
        .file(
            "js/main.js",
            """
            import lazy from '/__base__/js/lazy.js'
            const sizes = { '/__base__/a.png': 1, get '/__base__/b.png'() { return 2 } }
            const { '/__base__/a.png': a } = sizes
            const tag = (strings, ...values) => [strings, values]
            const tagged = () => tag`url(/__base__/\\x41${1})`
            const [strings, values] = tagged()
            const seen = [lazy, a, sizes['/__base__/b.png'], -'/__base__/x'.length, `${a}/__base__/${a}`,
              strings[0], strings.raw[0].length, values, strings === tagged()[0],
              (await import(`/__base__/js/${'lazy'}.js`)).default]
            root = '/later/'
            done([...seen, (window => '/__base__/a.png')({ root: 'shadowed' })])
            """)
        .build();

    reportsFromCdn(
        "['/cdn/lazy.png',1,2,-6,'1/cdn/1','url(/cdn/A',13,[1],true,'/cdn/lazy.png','/later/a.png']");
  }

  @Test
  void theUsersOwnFunctionsAddTheTags() {
    html(Map.of(
            "functionNameAddLinkTag", "addLink",
            "addLinkTagsPlaceholder", "// links",
            "functionNameAddScriptTag", "addScript",
            "addScriptTagsPlaceholder", "// scripts"))
        .page(
            """
            <done><script>
            root = '/cdn/'; links = []
            function addLink(rel, href) { if (rel === 'stylesheet') links.push(href) }
            function addScript(attributes, code) {
              var script = document.createElement('script')
              for (var name in attributes) script.setAttribute(name, attributes[name])
              if (code) script.text = code
              document.head.appendChild(script)
            }
            // links
            // scripts
            </script>
            <link rel=stylesheet href=/__base__/css/site.css>
            <script type=module src=/__base__/js/main.js></script>
            """)
        .file("js/main.js", "done([links, '/__base__/a.png'.at(1)])")
        .build();

    reportsFromCdn("[['/cdn/css/site.css'],'c']");
  }

  @Test
  void aServerCanFillInThePlaceholderThatIsLeft() throws IOException {
    html(false)
        .page(
            "<done><script>root = '/cdn/'</script><script type=module src=/__base__/js/main.js></script>")
        .file("js/main.js", "import('/__base__/js/lazy.js').then(lazy => done(lazy?.default))")
        .build();
    Files.writeString(
        app.out.resolve("index.html"), app.output("index.html").replace("/__base__/", "/cdn/"));

    reportsFromCdn("'/cdn/lazy.png'");
    assertThat(app.warnings()).isEmpty();
  }

  @Test
  void aPolicyInThePageLetsTheTagsLoad() {
    html(true)
        .page(
            """
    <meta http-equiv=Content-Security-Policy content="script-src 'self'">
    <script src=/config.js></script><script type=module src=/__base__/js/main.js></script>
    """)
        .file("config.js", Browser.DONE + "var root = '/'")
        .file("js/main.js", "done('/__base__/a.png'.at(1))")
        .build()
        .reportsWhereHashesWork("'a'");
  }

  @Test
  void excludedScriptsKeepTheirTags() {
    String kept =
        "<script defer src='/__base__/js/kept.js'></script><script defer src='/config.js'></script>";
    html(true)
        .page(
            "<done><script>root = '/cdn/'</script><script type=module src=/__base__/js/main.js></script>"
                + kept)
        .file("js/main.js", "done('/__base__/'.at(1))")
        .build();

    assertThat(app.output("index.html")).contains(kept);
    reportsFromCdn("'c'");
  }

  @Test
  void aPlaceholderThatCannotWorkIsReported() {
    html(true)
        .page(
            "\n<meta property=og:image content=/__base__/dot.svg>\n<p data-icon=/__base__/dot.svg><script type=module src=/__base__/js/main.js></script>")
        .file("js/main.js", "console.log(/^\\/__base__\\//)")
        .file("css/label.css", "/* /__base__/ */\np::after { content: '/__base__/' }")
        .build();

    assertThat(app.warnings())
        .allMatch(warning -> warning.contains("\"/__base__/\" stays"))
        .map(warning -> warning.replaceAll(".*/(\\w+\\.\\w+:\\d+):.*stays.*", "$1"))
        .containsExactlyInAnyOrder("index.html:2", "index.html:3", "main.js:1", "label.css:2");
  }

  @Test
  void anExpressionThatDoesNotParseIsAConfigurationError() {
    app.page("").option("publicPath", Map.of("placeholder", "/__base__/", "expression", "window."));

    assertThatThrownBy(app::build)
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining("expression");
  }

  @Test
  void workersKnowThePathWithoutAWindow() {
    html("/cdn/")
        .page(
            "<done><script>root = '/cdn/'</script><script type=module src=/__base__/js/main.js></script>")
        .file(
            "js/main.js",
            "new Worker(new URL('./worker.js', import.meta.url)).onmessage = e => done(e?.data)")
        .file("js/worker.js", "importScripts('/__base__/js/icon.js'); postMessage(icon)")
        .file("js/icon.js", "var icon = `/__base__/icon.png`")
        .build();

    reportsFromCdn("'/cdn/icon.png'");
  }

  @Test
  void awaitAWorkerAndAStrictPolicyWorkTogetherFromASecondOrigin() {
    try (WebServer cdn =
            new WebServer().serve("/v2/", app.out).header("Access-Control-Allow-Origin", "*");
        WebServer site = new WebServer().serve("/", app.out)) {
      String own = "'self' " + cdn.url("");
      site.header(
          "Content-Security-Policy",
          "default-src " + own + "; child-src blob: " + own + "; script-src blob: " + own);
      html(true)
          .option("inlineScripts", false)
          .page(
              """
              <script src=/config.js></script>
              <script type=module crossorigin src=/__base__/js/main.js></script>
              <link rel=stylesheet crossorigin href=/__base__/css/site.css><body>
              """)
          .file("config.js", Browser.DONE + "var root = '" + cdn.url("/v2/") + "'")
          .file(
              "js/main.js",
              """
              const worker = new Worker(new URL('/__base__/js/worker.js', import.meta.url), { type: 'module' })
              worker.postMessage([1, 2, 0])
              const { data } = await new Promise(resolve => worker.onmessage = resolve)
              const page = await import('./page.js')
              done([data, page.margin])
              """)
          .file("js/page.js", "export const margin = getComputedStyle(document.body).marginTop")
          .file(
              "js/worker.js",
              "import image from './lazy.js'; onmessage = e => postMessage(image + e.data.findLast(Boolean))")
          .build();

      for (Browser browser : Browser.values()) {
        Visit visit = browser.visit(site, "/");

        TestApp.reports(browser, visit, "['" + cdn.url("/v2/lazy.png2") + "','9px']");
        assertThat(visit.requests())
            .allMatch(path -> path.matches("/(|config.js|weir-path-.*|favicon.ico)"));
        List<String> fetched = cdn.takeRequests();
        boolean current = browser == Browser.CHROMIUM;
        assertThat(fetched.contains("/v2/js/page.js")).isEqualTo(current);
        assertThat(fetched.stream().anyMatch(path -> path.contains("-legacy"))).isEqualTo(!current);
      }
    }
  }
}
