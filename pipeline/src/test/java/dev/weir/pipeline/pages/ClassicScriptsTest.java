package dev.weir.pipeline.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.browsers.Browser;
import dev.weir.pipeline.policy.Integrity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * All the code of a page that is no module: inline, in attributes, and loaded by computed names.
 */
class ClassicScriptsTest {
  /** As a bundler's runtime does it: the chunk reports under the URL that its own tag shows. */
  private static final String CHUNK =
      "(self.chunks = self.chunks || []).push([document.currentScript?.getAttribute('src'), [1, 2].at(-1)]); ready()";

  private TestApp app;

  @BeforeEach
  void createApp(@TempDir Path folder) {
    app = new TestApp(folder);
  }

  @Test
  void inlineScriptsStayInPlaceAndShareTheirNames() {
    app.page(
            """
            <done><script>const theme = self.saved?.theme ?? 'dark'; let count = [1, 3].at(-1); class Box {}</script>
            <script>const status = 200, history = [status]; var local = history.length + status</script>
            <body><p id=before></p><script>{
              const here = document.currentScript
              import(`./${'main'}.js`).then((app) => app.start(theme, count, typeof Box, local, here.previousSibling.id))
            }</script>
            """)
        .file("main.js", "export const start = (...values) => done(values)")
        .build()
        .reportsEverywhere("['dark',3,'function',201,'before']");
    assertThat(app.warnings()).isEmpty();
  }

  @Test
  void aPageThatNeedsNothingKeepsItsBytes() {
    app.page("<done><script type=module src=/main.js></script>")
        .file("main.js", "done(self?.x ?? 1)")
        .file("plain.html", "<script>var a = 1 // kept\n</script><p onclick='a++'>")
        .build();
    assertThat(app.out.resolve("plain.html"))
        .hasSameBinaryContentAs(app.dist.resolve("plain.html"));
  }

  @Test
  void handlersKeepTheirScopeTheirThisAndTheirResult() {
    app.page(
            """
            <done><body><form><input name=size value=7>
            <a id=link href=#gone onclick="const [first] = [...'ab']; seen = [this.id, event?.type, `${hash}`, first, [5].at(0)]; return false // end">a</a>
            <button type=button ONCLICK='seen.push(size?.value, "</script>&amp;")'></button></form>
            <a id=last href="javascript:void done([...seen, location.hash, `100%25`])"></a>
            <script>
            ['a', 'button', '#last'].forEach(function (selector) {
              var click = document.createEvent('MouseEvents')
              click.initEvent('click', true, true)
              document.querySelector(selector).dispatchEvent(click)
            })
            </script>
            """)
        .build()
        .reportsEverywhere("['link','click','#gone','a',5,'7','</script>&','','100%']");
  }

  @Test
  void whatAServerFillsInComesThrough() throws IOException {
    app.page(
            """
            <done><script>const user = {{ user|json }}, id = <?= $row["id"] ?>; done([user?.name, `{{ greeting }}`, id])</script>
            <script>{% if debug %}const verbose = true{% endif %}</script>
            <script>{% if debug %}var verbose = true{% endif %}</script>
            """)
        .build();
    assertThat(app.warnings())
        .singleElement()
        .asString()
        .contains("index.html:2", "a server writes");
    Files.writeString(
        app.out.resolve("index.html"),
        app.output("index.html")
            .replace("{{ user|json }}", "{\"name\": \"Ada\"}")
            .replace("<?= $row[\"id\"] ?>", "7")
            .replace("{{ greeting }}", "hello")
            .replaceAll("\\{% if.*endif %}", ""));
    app.reportsEverywhere("['Ada','hello',7]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "s.src = url; document.head.appendChild(s)",
        "s.setAttribute('src', url); document.head.insertBefore(s, null)",
        "var f = document.createDocumentFragment(); s.src = url; f.appendChild(s); document.head.appendChild(f)",
        "document.head.appendChild(s).setAttribute('src', url)"
      })
  void chunksWithComputedNamesHaveTwinsThatShowTheirOwnUrls(String adding) {
    app.page("<done><script defer src=js/main.js></script>")
        .file(
            "js/main.js",
            "self.ready = () => done(chunks[0]); var s = document.createElement('script'), url = 'js/' + 7 * 6 + '.js?v=1';"
                + adding)
        .file("js/42.js", CHUNK)
        .build()
        .reportsEverywhere("['js/42.js?v=1',2]");
    assertThat(app.out.resolve("js/42.js")).hasContent(CHUNK);
    assertThat(app.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "document.write('<script src=\"' + url + '\"><\\/script>')",
        "var r = new XMLHttpRequest(), s = document.createElement('script'); r.open('GET', url, false); r.send(); s.text = r.responseText; document.head.appendChild(s)"
      })
  void olderWaysOfLoadingFindTheTwinToo(String loading) {
    app.page("<done><script>var url = 7 * 6 + '.js';" + loading + "</script>")
        .file("42.js", "done([1, 2]?.at(-1))")
        .build()
        .reportsEverywhere("2");
  }

  @Test
  void aChunkThatItsRuntimeChecksIsCheckedInBothBuilds() {
    String hash = Integrity.of("sha384", "done(self?.x ?? 'checked')".getBytes(UTF_8));
    app.page("<done><script src=main.js></script>")
        .file(
            "main.js",
            "var s = document.createElement('script'); s.src = 7 * 6 + '.js'; s.setAttribute('integrity', '"
                + hash
                + "'); document.head.appendChild(s)")
        .file("42.js", "done(self?.x ?? 'checked')")
        .build()
        .reportsEverywhere("'checked'");
  }

  @Test
  void aModuleThatALoaderAddsRunsOnce() {
    app.page(
            "<done><script>var s = document.createElement('script'); s.type = 'module'; s.src = '/main.js'; document.head.appendChild(s)</script>")
        .file(
            "main.js",
            "import('./lazy.js').then(function (lazy) { done(lazy.default) }); export {}")
        .file("lazy.js", "export default self?.x ?? 'lazy'")
        .build()
        .reportsEverywhere("'lazy'");
  }

  @Test
  void workersOfInlineScriptsAndOfRuntimesGetPolyfillsAndTheirOwnChunks() {
    app.page(
            """
            <done><script>
            const ask = (worker) => new Promise((resolve) => { worker.onmessage = ({ data }) => resolve(data); worker.postMessage([1, 2]) })
            Promise.all([ask(new Worker('w/module.js', { type: 'module' })), ask(new Worker(`w/${7 * 6}.js`))]).then(done)
            </script>
            """)
        .file("w/module.js", "onmessage = ({ data }) => postMessage(data.at(0)); export {}")
        .file(
            "w/42.js",
            "importScripts(`${7 * 7}.js`); onmessage = ({ data }) => postMessage(last(data))")
        .file("w/49.js", "var last = (list) => list?.findLast(Boolean)")
        .build()
        .reportsEverywhere("[1,2]");
    assertThat(app.warnings()).isEmpty();
  }

  @Test
  void aPolyfillForOldBrowsersDoesNotCountForOthers() {
    app.page("<done><script nomodule src=old.js></script><script type=module src=main.js></script>")
        .file("old.js", "Array.prototype.at = function (index) { return this[index] }")
        .file("main.js", "done([1].at(0))")
        .build()
        .reportsEverywhere("1");
  }

  @Test
  void scriptsCanBeLoweredInPlaceForPagesThatWeirDoesNotSee() throws IOException {
    app.page("<script src=main.js></script>")
        .file(
            "main.js",
            "var load = (name) => document.head.appendChild(document.createElement('script')).src = `${name}.js`; load(42)")
        .file("42.js", "done(self?.x ?? 'lazy')")
        .option("lowerInPlace", true)
        .build();
    Files.writeString(
        app.out.resolve("index.html"),
        "<script>" + Browser.DONE + "</script><script src=main.js></script>");
    app.reportsEverywhere("'lazy'");
  }
}
