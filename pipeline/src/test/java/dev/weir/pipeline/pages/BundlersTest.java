package dev.weir.pipeline.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.browsers.WebServer;
import dev.weir.engines.NodeJs;
import dev.weir.pipeline.script.Code;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What real bundlers write, with code splitting, runs in all three browsers. */
class BundlersTest {
  private static final String PAGE = "<done><script type=module src=%s></script><body>";
  private static final String MODULES =
      Path.of("../node_modules").toAbsolutePath().normalize().toUri().toString();

  private TestApp app;
  private Path source;

  @BeforeEach
  void writeSource(@TempDir Path folder) {
    app = new TestApp(folder);
    source =
        new TestApp(folder.resolve("source"))
            .file(
                "main.js",
                """
                import { count, counter } from './counter.js'
                counter.add()
                const { default: lazy } = await import('./lazy.js')
                done([count, await lazy()])
                """)
            .file("other.js", "import { counter } from './counter.js'; done(counter.add())")
            .file(
                "counter.js",
                """
                export let count = 0
                export const counter = new class { #step = 1; add() { return count += this.#step } }
                """)
            .file(
                "lazy.js",
                "import { counter } from './counter.js'; export default async () => [counter?.add()].at(-1)")
            .dist;
  }

  private void bundle(String script) {
    String module =
        script.replace("MODULES/", MODULES).replace("DIST", Code.string(app.dist.toString()));
    NodeJs.run(source, module, "--input-type=module");
  }

  @Test
  void esbuild() {
    bundle(
        """
        import { buildSync } from 'MODULES/esbuild/lib/main.js'
        buildSync({ entryPoints: ['main.js', 'other.js'], bundle: true, splitting: true, format: 'esm', minify: true, outdir: DIST })
        """);

    app.page(PAGE.formatted("main.js")).build().reportsEverywhere("[1,2]");
  }

  @Test
  void rollup() {
    bundle(
        """
        import { rollup } from 'MODULES/rollup/dist/es/rollup.js'
        const build = await rollup({ input: ['main.js', 'other.js'] })
        await build.write({ dir: DIST, entryFileNames: '[name].mjs', chunkFileNames: 'chunks/[name]-[hash].mjs' })
        """);

    app.page(PAGE.formatted("main.mjs")).build().reportsEverywhere("[1,2]");
  }

  private void vite(String base) {
    new TestApp(source.resolve(".."))
        .page(PAGE.formatted("/other.js"))
        .file(
            "shop/index.html",
            "<head><done><script>root = '/cdn/'</script></head><body><script type=module src=/shop.js></script>")
        .file(
            "shop.js",
            """
            import Echo from './echo.js?worker'
            const { default: lazy } = await import('./styled.js')
            const { data } = await new Promise(resolve => new Echo().onmessage = resolve)
            const style = getComputedStyle(document.body)
            done([await lazy(), data, style.marginTop, style.backgroundImage.includes('/cdn/assets/dot-')])
            """)
        .file("echo.js", "import { counter } from './counter.js'; postMessage(counter.add())")
        .file("styled.js", "import './styled.css'; export { default } from './lazy.js'")
        .file("styled.css", "body { margin-top: 9px; background: url(./dot.svg) }")
        .file("dot.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>");
    bundle(
        """
        import { build } from 'MODULES/vite/dist/node/index.js'
        await build({ base: '%s', configFile: false, logLevel: 'silent',
          build: { outDir: DIST, assetsInlineLimit: 0, rollupOptions: { input: ['index.html', 'shop/index.html'] } } })
        """
            .formatted(base));
  }

  @Test
  void viteWithSeveralPagesAndARelativeBase() {
    vite("./");
    app.build();

    try (WebServer server = new WebServer().serve("/cdn/", app.out)) {
      TestApp.reportsEverywhere(server, "/cdn/shop/", "[1,1,'9px',true]");
    }
  }

  @Test
  void viteWithAPlaceholderBase() {
    vite("/__vite_base__/");
    app.option("publicPath", Map.of("placeholder", "/__vite_base__/", "expression", "window.root"))
        .build();

    try (WebServer server =
        new WebServer().serve("/cdn/", app.out).serve("/shop/", app.out.resolve("shop"))) {
      TestApp.reportsEverywhere(server, "/shop/", "[1,1,'9px',true]");
    }
    assertThat(app.warnings()).noneMatch(warning -> warning.contains("__vite_base__"));
  }
}
