package dev.weir.npm;

import static dev.weir.npm.NpmProject.LEGACY;
import static dev.weir.npm.NpmProject.MODERN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.browsers.Browser;
import dev.weir.browsers.Visit;
import dev.weir.browsers.WebServer;
import dev.weir.config.options.PageOptions.PassThrough;
import dev.weir.pipeline.Pipeline;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The npm package, with the real Vite, esbuild and Rollup. */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PluginTest {
  private static final String VITE = "node_modules/vite/bin/vite.js";
  private static final String WEIR = "../node_modules/vite-plugin-weir/npm/src/bin.js";

  @TempDir static Path workspace;
  private final List<Path> links = new ArrayList<>();
  private NpmProject project;

  @BeforeAll
  static void installWeir() throws IOException {
    NpmProject.installWeir(workspace.resolve("node_modules"));
  }

  @BeforeEach
  void createProject() throws IOException {
    project = new NpmProject(Files.createTempDirectory(workspace, "app ü "));
    project.environment.put("XDG_CACHE_HOME", workspace.resolve("cache").toString());
  }

  @AfterEach
  void removeLinks() throws IOException {
    for (Path link : links) {
      Files.delete(link);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"vite7", "vite"})
  void viteBuildGivesASiteThatRunsEverywhere(String vite) throws IOException {
    install("vite", vite);
    project.write(".browserslistrc", "safari 6, ie 11");
    String outside = "../" + vite + "-site";
    project.configure(
        "base: '/shop/', build: {outDir: '" + outside + "', sourcemap: true}, plugins: [legacy()]");

    assertThat(project.succeed("node", VITE, "build"))
        .containsOnlyOnce("weir: ")
        .doesNotContain("[plugin", "[weir]", "Top-level await");

    try (WebServer server =
        new WebServer().serve("/shop/", project.root.resolve(outside).normalize())) {
      assertThat(Browser.PHANTOM.visit(server, "/shop/").results()).containsExactly(LEGACY);
      assertThat(Browser.CHROMIUM_64.visit(server, "/shop/").results()).containsExactly(LEGACY);
      Visit current = Browser.CHROMIUM.visit(server, "/shop/");
      assertThat(current.results()).containsExactly(MODERN);
      assertThat(current.fetchedLegacyFiles()).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"vite7", "vite"})
  void keepsImportsForWeirAndBuildsOnceForAllOutputs(String vite) throws IOException {
    install("vite", vite);
    install("whatwg-fetch", "whatwg-fetch");
    project.write("weir.json", "{\"useBuiltIns\": \"entry\"}");
    project.write(
        "main.js",
        """
        import 'polyfill:fetch'
        import 'core-js/stable/array/at'
        done([typeof fetch, [1, 2]['a'.concat('t')](-1)])
        self.later = () => import('kit/button')
        """);
    project.configure(
        """
        build: {rollupOptions: {output: [{dir: 'one'}, {dir: 'two'}]}},
        plugins: [legacyPassThrough({libs: ['kit', ' '], showLog: true}), legacy({
          targets: ['safari 6'], include: [/^es\\.MAP$/i],
          customPolyfills: {'polyfill:fetch': {features: ['api.fetch'], packages: [{packageName: 'whatwg-fetch'}]}},
        })]
        """);

    assertThat(project.succeed("node", VITE, "build"))
        .containsOnlyOnce("weir: ")
        .containsOnlyOnce("passing through kit/button");

    assertThat(Browser.PHANTOM.visit(project.root.resolve("two")).results())
        .containsExactly("[\"function\",2]");
    assertThat(Browser.CHROMIUM.visit(project.root.resolve("one")).results())
        .containsExactly("[\"function\",2]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"vite7", "vite"})
  void settingsThatChangeModernChunksChangeTheirNames(String vite) throws IOException {
    install("vite", vite);
    project.write(
        "build.js",
        """
        import { build } from 'vite'
        import legacy from 'vite-plugin-weir'
        for (const [outDir, promiseExportName] of [['a', 'one'], ['b', 'two']]) {
          const options = {modernTargets: 'chrome 64', renderLegacyChunks: false, modernPolyfills: true,
            promiseExportName, promiseImportName: (i) => `waiting${i}`}
          const show = {name: 'show', configResolved: ({build}) => console.log('target:', build.target.join())}
          await build({build: {outDir}, plugins: [legacy(options), show]})
        }
        """);

    assertThat(project.succeed("node", "build.js")).contains("target: chrome64\n");

    assertThat(project.filesIn("a/assets"))
        .filteredOn(name -> name.matches("(index|lazy).*\\.js"))
        .isNotEmpty()
        .doesNotContainAnyElementsOf(project.filesIn("b/assets"));
    assertThat(Browser.CHROMIUM_64.visit(project.root.resolve("a")).results())
        .containsExactly(MODERN);
  }

  @ParameterizedTest
  @ValueSource(strings = {"vite7", "vite"})
  void servesWorkersAndTheClientOfAnAppWithAServer(String vite) throws IOException {
    install("vite", vite);
    project.write("worker.js", "const [legacy] = [import.meta.env.LEGACY]; postMessage(legacy)");
    project.write(
        "main.js",
        "new Worker(new URL('./worker.js', import.meta.url)).onmessage = ({data}) => done(data)");
    project.configure(
        """
        builder: {}, environments: {ssr: {build: {outDir: 'server', rollupOptions: {input: 'counter.js'}}}},
        plugins: [legacy({targets: 'safari 6', modernTargets: 'safari >= 12, chrome >= 64'})]
        """);

    assertThat(project.succeed("node", VITE, "build")).containsOnlyOnce("weir: ");

    assertThat(project.filesIn("server")).containsExactly("counter.js");
    assertThat(Browser.PHANTOM.visit(project.root.resolve("dist")).results())
        .containsExactly("true");
    assertThat(Browser.CHROMIUM.visit(project.root.resolve("dist")).results())
        .containsExactly("false");
  }

  @ParameterizedTest
  @ValueSource(strings = {"vite7", "vite"})
  void aCompressorAndAnUploaderSeeItsFiles(String vite) throws IOException {
    install("vite", vite);
    BesideOtherPlugins.check(project, "node", VITE, "build");
  }

  @Test
  void anInlineWorkerIsLoweredAndNoModernChunkIsLeft() throws IOException {
    install("vite", "vite");
    project.write("worker.js", "postMessage(self.absent?.a ?? ['no', 'yes'].at(-1))");
    project.write(
        "main.js",
        "import Inline from './worker.js?worker&inline'\nnew Inline().onmessage = ({data}) => done(data)");
    project.configure("plugins: [legacy({targets: 'safari 6', renderModernChunks: false})]");

    project.succeed("node", VITE, "build");

    assertThat(project.filesIn("dist/assets")).allMatch(name -> name.contains("-legacy"));
    assertThat(Browser.CHROMIUM_64.visit(project.root.resolve("dist")).results())
        .containsExactly("\"yes\"");
  }

  @Test
  void aBuildThatWritesNothingGetsTheLegacyFiles() throws IOException {
    install("vite", "vite");
    project.write(
        "build.js",
        """
        import { build } from 'vite'
        import legacy from 'vite-plugin-weir'
        const { output } = await build({logLevel: 'warn', build: {write: false}, plugins: [legacy({targets: 'ie 11'})]})
        console.log(output.map((file) => `${file.type} ${file.fileName}`).join('\\n'))
        """);

    assertThat(project.succeed("node", "build.js"))
        .containsPattern("chunk assets/lazy-.*-legacy-")
        .contains("chunk assets/polyfills-legacy-");
    assertThat(project.root.resolve("dist")).doesNotExist();
  }

  @Test
  void problemsAppearAsVites() throws IOException {
    install("vite", "vite");
    project.configure("plugins: [legacy({tagrets: 'ie 11'})]");
    NpmProject.Run misspelt = project.run("node", VITE, "build");
    assertThat(misspelt.status()).isOne();
    assertThat(misspelt.output())
        .contains("the plugin's options: unknown option \"tagrets\". Did you mean \"targets\"?");

    project.configure(
        "plugins: [legacy({targets: 'ie 11', additionalLegacyPolyfills: ['absent']})]");
    NpmProject.Run failed = project.run("node", VITE, "build");
    assertThat(failed.status()).isOne();
    assertThat(failed.output()).contains("weir", "absent");

    project.write("main.js", "done(new Proxy({}, {}))");
    project.configure("plugins: [legacy({targets: 'ie 11'})]");
    assertThat(project.succeed("node", VITE, "build", "--logLevel", "warn"))
        .containsPattern("\\[plugin weir] .*dist/assets/index-.*\\.js:1:\\d+: Proxy")
        .doesNotContain("cached");
  }

  @ParameterizedTest
  @ValueSource(strings = {"vite7", "vite"})
  void serversStartNoWeirAndAreNotLegacy(String vite) throws IOException {
    install("vite", vite);
    project.environment.put("WEIR_JAVA_OPTIONS", "--would-not-start");
    project.write(
        "server.js", "import 'polyfill:fetch'\nconsole.log('legacy:', import.meta.env.LEGACY)");
    project.configure("plugins: [legacy()]");
    project.write(
        "serve.js",
        """
        import { createServer } from 'vite'
        const server = await createServer({server: {middlewareMode: true, ws: false}})
        await server.ssrLoadModule('/server.js')
        await server.close()
        """);

    project.succeed("node", VITE, "build", "--ssr", "server.js");

    assertThat(project.filesIn("dist")).containsExactly("server.js");
    assertThat(project.succeed("node", "dist/server.js")).contains("legacy: false");
    assertThat(project.succeed("node", "serve.js")).contains("legacy: false");
  }

  @ParameterizedTest
  @ValueSource(strings = {"vite7", "vite"})
  void theDevServerPassesImportsThrough(String vite) throws IOException {
    install("vite", vite);
    project.write("page.js", "import a from 'kit/a'; import('kit/b').then(a)");
    project.configure(
        "base: '/app/', plugins: [legacyPassThrough({libs: ['kit'], apply: 'serve'})]");
    project.write(
        "serve.js",
        """
        import { createServer } from 'vite'
        const server = await createServer({server: {middlewareMode: true, ws: false}})
        console.log((await server.transformRequest('/page.js')).code)
        await server.close()
        """);

    assertThat(project.succeed("node", "serve.js"))
        .contains("from \"kit/a\"", "import(\"kit/b\"")
        .doesNotContain("@id", "error");
  }

  @ParameterizedTest
  @ValueSource(strings = {"vite7", "vite"})
  void watchKeepsOneProcessWhichEndsWithVite(String vite) throws IOException {
    install("vite", vite);
    project.configure("plugins: [legacy({targets: 'safari 6'})]");
    Process watch = project.start("node", VITE, "build", "--watch");
    List<ProcessHandle> weir;
    try (BufferedReader output = watch.inputReader()) {
      awaitBuild(output);
      weir = javaBelow(watch);
      project.write("main.js", "done(['edited', import.meta.env.LEGACY])");
      awaitBuild(output);

      assertThat(weir).hasSize(1).isEqualTo(javaBelow(watch));
      assertThat(Browser.PHANTOM.visit(project.root.resolve("dist")).results())
          .containsExactly("[\"edited\",true]");
    } finally {
      watch.destroyForcibly();
    }
    weir.getFirst().onExit().join();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "esbuild/bin/esbuild main.js --bundle --splitting --format=esm --minify --outdir=dist",
        "rollup/dist/bin/rollup main.js --format es --dir dist"
      })
  void theCommandServesOtherBundlers(String bundler) throws IOException {
    project.write(
        "main.js",
        "import {count} from './counter.js'\nimport('./lazy.js').then((lazy) => done([count(), lazy.last]))");
    project.write(
        "lazy.js",
        "import {count} from './counter.js'\nexport const last = [await count()].at(-1)");
    project.write("dist/index.html", Files.readString(project.root.resolve("index.html")));
    String[] command = bundler.split(" ", -1);
    command[0] = NpmProject.CHECKOUT.resolve("node_modules").resolve(command[0]).toString();
    project.succeed(command);

    project.succeed("node", WEIR, "build", "dist", "--targets", "safari 6");

    assertThat(project.filesIn("dist")).anyMatch(name -> name.matches("lazy.*-legacy-.*"));
    for (Browser browser : Browser.values()) {
      assertThat(browser.visit(project.root.resolve("dist")).results())
          .as("%s", browser)
          .containsExactly("[2,1]");
    }
  }

  @Test
  void theCommandPassesOnItsExitStatus() throws IOException {
    assertThat(project.run("node", WEIR, "targets", "ie 99").status()).isEqualTo(2);
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theCommandIsABatchJobThatEndsWithItsCaller() throws IOException, InterruptedException {
    project.write("dist/index.html", "<script>self.a = 1</script>");
    Process bin = project.start("chrt", "--other", "0", "node", WEIR, "watch", "dist", "--out=out");
    ProcessHandle java;
    try {
      assertThat(bin.inputReader().readLine()).isNotNull();
      java =
          bin.children()
              .filter(it -> it.info().commandLine().orElse("").contains("watch dist"))
              .findAny()
              .orElseThrow();
      while (!project.run("chrt", "--pid", "" + java.pid()).output().contains("SCHED_BATCH")) {
        assertThat(java.isAlive()).isTrue();
        Thread.sleep(10);
      }
    } finally {
      bin.destroy();
    }
    bin.waitFor();

    assertThat(java.isAlive()).isFalse();
  }

  @Test
  void exportsWhatWeirItselfUses() throws IOException {
    String script =
        """
        const legacy = require('vite-plugin-weir')
        console.log(legacy.cspHashes.map((hash) => 'sha256-' + hash).join(), legacy.DEFAULT_EXCLUDE_EXTENSIONS.join())
        const passes = (options, id) => !!legacy.legacyPassThrough(options).resolveId(id)
        console.log(['kit/a', 'kit', 'kits/a', 'kit/a.css'].map((id) => passes({libs: ['kit']}, id)).join())
        console.log(passes({libs: ['kit'], excludeExtensions: ['.js']}, 'kit/a.css'), legacy().length > 0)
        try { legacy.legacyPassThrough({libs: ['']}) } catch (error) { console.log(error.message) }
        """;

    assertThat(project.succeed("node", "--input-type=commonjs", "--eval", script))
        .contains(
            String.join(",", Pipeline.fixedCspHashes())
                + " "
                + String.join(",", PassThrough.DEFAULT_EXCLUDE_EXTENSIONS),
            "true,false,false,false\ntrue true\n",
            "at least one library");
  }

  private void install(String name, String checkoutName) throws IOException {
    links.add(NpmProject.link(project.root.resolve("node_modules"), name, checkoutName));
  }

  private static void awaitBuild(BufferedReader output) throws IOException {
    StringBuilder seen = new StringBuilder();
    for (String line = ""; !line.startsWith("built in"); seen.append(line).append('\n')) {
      line = output.readLine();
      assertThat(line).as("%s", seen).isNotNull().doesNotContainIgnoringCase("error");
    }
    assertThat(seen).contains("weir: ");
  }

  private static List<ProcessHandle> javaBelow(Process process) {
    return process
        .descendants()
        .filter(child -> child.info().command().orElse("").endsWith("java"))
        .toList();
  }
}
