package dev.weir.pipeline.link;

import static dev.weir.Outcome.ES5;
import static dev.weir.Outcome.build;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Folders;
import dev.weir.browsers.Browser;
import dev.weir.browsers.Visit;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs linked apps in browsers. Each main.js has syntax that sends Chromium 64 to the legacy build.
 */
class LinkedSiteTest {
  private static final String ASK =
      """
      const ask = (port, value) => new Promise((resolve) => {
        port.onmessage = (event) => resolve(event?.data)
        port.postMessage(value)
      });
      """;

  @TempDir Path dist;

  private void assertResult(String expected, Browser... browsers) {
    for (Browser browser : browsers) {
      Visit visit = browser.visit(dist);
      assertThat(visit.results()).as("%s %s", browser, visit.console()).containsExactly(expected);
      assertThat(visit.errors()).as("%s", browser).isEmpty();
      if (browser == Browser.CHROMIUM) {
        assertThat(visit.fetchedLegacyFiles()).isFalse();
      }
    }
  }

  @Test
  void classicAndModuleWorkersHaveTheirOwnPolyfillsImportsAndAwait() {
    Folders.app(
        dist,
        "main.js",
        ASK
            + """
            Promise.all([
              ask(new Worker(new URL('./w/classic.js', import.meta.url)), [1, 2]),
              ask(new Worker(new URL('/w/module.js?v=1', import.meta.url), { type: 'module' }), 'de'),
            ]).then(done)
            """,
        "w/classic.js",
        "'use strict';importScripts('lib/first.js');"
            + "onmessage = ({data}) => postMessage([last(data), (function () { return !this })()])",
        "w/lib/first.js",
        "importScripts('second.js')",
        "w/second.js",
        "function last(list) { return list?.at(-1) }",
        "w/module.js",
        """
        import { suffix } from '../shared.js'
        self.onmessage = async ({ data }) => postMessage((await import(`./words-${data}.js`)).default + suffix)
        """,
        "w/words-de.js",
        "export default ['hallo'].findLast(Boolean)",
        "shared.js",
        "export const suffix = await Promise.any([Promise.resolve('!')])");

    build(ES5, dist);

    assertResult("[[2,true],\"hallo!\"]", Browser.values());
  }

  @Test
  void sharedAndServiceWorkersAreLowered() {
    Folders.app(
        dist,
        "main.js",
        ASK
            + """
            async function service(registered) {
              const { installing, active } = await registered, channel = new MessageChannel()
              return new Promise((resolve) => {
                channel.port1.onmessage = ({ data }) => resolve(data);
                (installing ?? active).postMessage(0, [channel.port2])
              })
            }
            Promise.all([
              ask(new SharedWorker(new URL('./shared.js', import.meta.url), { type: 'module' }).port, 1),
              service(navigator.serviceWorker.register('/sw.js', { type: 'module' })),
              service(navigator.serviceWorker.register('/old/sw.js')),
            ]).then(done)
            """,
        "last.js",
        "export const last = (list) => list?.at(-1)",
        "shared.js",
        "import {last} from './last.js';"
            + "self.onconnect = ({ports: [port]}) => port.onmessage = () => port.postMessage(last([0, 1]))",
        "sw.js",
        "import {last} from './last.js';"
            + "addEventListener('message', ({ports}) => last(ports).postMessage(2))",
        "old/sw.js",
        "addEventListener('message', ({ports}) => ports?.at(0).postMessage(3))");

    build(ES5, dist);

    assertThat(Folders.site(dist)).containsKeys("sw-legacy.js", "old/sw-legacy.js");
    assertResult("[1,2,3]", Browser.CHROMIUM_64, Browser.CHROMIUM);
  }

  @Test
  void workersWithComputedUrlsAreLoweredToo() {
    String answer = "self.onmessage = ({data}) => postMessage(data?.at(-1));";
    Folders.app(
        dist,
        "index.html",
        Folders.page(
            "<script>var early = new Worker('inline.js')</script><script type=module src=main.js></script>"),
        "main.js",
        ASK
            + """
            const start = (url, type) => new Worker(url, { type })
            Promise.all([
              ask(start(new URL('w/module.js', import.meta.url), 'module'), [0, 1]),
              ask(start('/w/classic.js?v=1', 'classic'), [0, 2]),
              ask(early, 3),
              '/examples/shown.js'.length,
            ]).then(done)
            """,
        "w/module.js",
        answer + "export {}",
        "w/classic.js",
        answer,
        "inline.js",
        "onmessage = ({data}) => postMessage(data ?? 0)",
        "examples/shown.js",
        "const shown = `as text`");

    build(ES5, dist);

    assertThat(dist.resolve("examples/shown.js")).hasContent("const shown = `as text`");
    assertResult("[1,2,3,18]", Browser.values());
  }

  @Test
  void classicScriptsAreLoweredOnlyIfTheTargetsNeedIt() {
    String es5 = "var plain = typeof missing ; // é";
    Folders.write(
        dist,
        "index.html",
        Folders.page(
            "<script src=plain.js></script><script src=new.js></script><script src=use.js></script>"),
        "plain.js",
        es5,
        "new.js",
        "function last(...list) { for (const item of new Set(list)) sloppy = item; return '\\u00e9' + sloppy }",
        "use.js",
        "done([plain, last(1, 2), [3].at(0)])");

    build(ES5, dist);

    assertThat(dist.resolve("plain.js")).hasContent(es5);
    assertThat(Folders.site(dist).keySet()).noneMatch(path -> path.startsWith("plain-legacy"));
    assertThat(dist.resolve(Folders.legacyOf(dist, "new"))).content().matches("\\p{ASCII}+");
    assertResult("[\"undefined\",\"é2\",3]", Browser.values());
  }

  @Test
  void aClassicScriptIsReadInTheCharsetOfItsPage() throws IOException {
    Charset shiftJis = Charset.forName("Shift_JIS");
    String page = Folders.page("<script src=old.js></script><script src=new.js></script>");
    Folders.write(dist, "index.html", page.replace("utf-8", "shift_jis"));
    // The second byte of this letter is a backslash.
    Files.writeString(dist.resolve("old.js"), "var old = '表'", shiftJis);
    Files.writeString(dist.resolve("new.js"), "done(`${old}示`)", shiftJis);

    assertThat(build(ES5, dist).warnings()).isEmpty();

    assertThat(Files.readString(dist.resolve("old.js"), shiftJis)).isEqualTo("var old = '表'");
    assertResult("\"表示\"", Browser.PHANTOM, Browser.CHROMIUM);
  }

  @Test
  void oddFilesAndNamesLoadOnce() throws IOException {
    Folders.app(
        dist,
        "main.js",
        """
        \ufeff#!/usr/bin/env node
        import './empty.js'
        import { token } from './a%20b/100%25%20%23é(1).js'
        import data from './data.json' with { type: 'json' }
        import(['./a b/100%25 %23é(1)', 'js'].join('.')).then((again) => done([again?.token === token, data.n, self.wide]))
        """,
        "empty.js",
        "",
        "data.json",
        "{\"n\": 1}",
        "a b/100% #é(1).js",
        "export const token = {}",
        "index.html",
        Folders.page("<script src=wide.js></script><script type=module src=main.js></script>"));
    Files.writeString(dist.resolve("wide.js"), "self.wide = `é`", UTF_16);

    assertThat(build(ES5, dist).warnings()).isEmpty();

    assertResult("[true,1,\"é\"]", Browser.values());
  }

  @Test
  void aLegacyBrowserFetchesNoModernLazyChunk() {
    Folders.app(
        dist,
        "main.js",
        """
        const __vite__mapDeps = (i, m = __vite__mapDeps, d = m.f || (m.f = ['assets/lazy-Ab12Cd34.js'])) => i.map((i) => d[i])
        document.head.appendChild(document.createElement('script')).src = '/' + __vite__mapDeps([0])?.[0]
        import('./assets/lazy-Ab12Cd34.js').then((lazy) => done(lazy.default))
        """,
        "assets/lazy-Ab12Cd34.js",
        "export default 1");

    build(ES5, dist);

    assertThat(Browser.PHANTOM.visit(dist).requests())
        .contains("/" + Folders.legacyOf(dist, "assets/lazy-Ab12Cd34"))
        .doesNotContain("/assets/lazy-Ab12Cd34.js");
  }

  @Test
  void topLevelAwaitIsLoweredInModernChunksThroughImportersAndCycles() {
    Folders.app(
        dist,
        "main.js",
        """
        import { early } from './middle-Ab12Cd34.js'
        import { plain } from './plain.js'
        const name = './lazy-Ab12Cd34.js'
        Promise.all([import('./lazy-Ab12Cd34.js'), import(name)]).then(([a, b]) => done([early, plain, a.late, b.late]))
        """,
        "middle-Ab12Cd34.js",
        "import { slow } from './slow-Ab12Cd34.js'; export function twice(n) { return 2 * n }; export const early = slow",
        "slow-Ab12Cd34.js",
        "import { twice } from './middle-Ab12Cd34.js'; export const slow = twice(await new Promise((r) => setTimeout(r, 30, 1)))",
        "lazy-Ab12Cd34.js",
        "export const late = await new Promise((r) => setTimeout(r, 30, [4, 3].at(-1)))",
        "plain.js",
        "export const plain = 0 // untouched");

    build(
        ES5.targets("chrome >= 64")
            .option("renderLegacyChunks", false)
            .option("modernPolyfills", true),
        dist);

    Map<String, String> site = Folders.site(dist);
    assertThat(site.keySet()).noneMatch(path -> path.contains("-legacy"));
    assertThat(site).containsEntry("plain.js", "export const plain = 0 // untouched");
    assertThat(site.get("middle-Ab12Cd34.js")).contains("__tla");
    assertResult("[2,0,3,3]", Browser.CHROMIUM_64, Browser.CHROMIUM);
  }

  @Test
  void aModernWorkerGetsModernPolyfillsAndStaysStrict() {
    Folders.app(
        dist,
        "main.js",
        ASK + "ask(new Worker(new URL('./worker.js', import.meta.url)), [1, 2]).then(done)",
        "worker.js",
        "'use strict';onmessage = ({data}) => postMessage([data.at(-1), (function () { return !this })()])");

    build(ES5.option("modernTargets", "chrome >= 64").option("modernPolyfills", true), dist);

    Visit visit = Browser.CHROMIUM_64.visit(dist);
    assertThat(visit.results()).containsExactly("[2,true]");
    assertThat(visit.fetchedLegacyFiles()).isFalse();
  }
}
