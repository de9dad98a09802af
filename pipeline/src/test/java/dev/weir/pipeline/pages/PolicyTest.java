package dev.weir.pipeline.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.browsers.Browser;
import dev.weir.browsers.Visit;
import dev.weir.browsers.WebServer;
import dev.weir.pipeline.Pipeline;
import dev.weir.pipeline.html.Page;
import dev.weir.pipeline.html.Tag;
import dev.weir.pipeline.policy.Integrity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Content security policies and integrity, as browsers enforce them. */
class PolicyTest {
  private static final String MAIN = "<script type=module src=/main.js></script>";

  private static final List<Browser> WITH_HASHES = List.of(Browser.CHROMIUM_64, Browser.CHROMIUM);

  private TestApp app;

  @BeforeEach
  void createApp(@TempDir Path folder) {
    app =
        new TestApp(folder)
            .file("main.js", Browser.DONE + "import('./lazy.js').then(lazy => done(lazy?.default))")
            .file("lazy.js", "export default 'lazy'");
  }

  private static String meta(String policy) {
    return "<meta http-equiv=Content-Security-Policy content=\"" + policy + "\">";
  }

  @Test
  void aPolicyInThePageGainsTheHashes() {
    String inline = "import '/main.js'";
    String hash = Integrity.of("sha384", inline.getBytes(UTF_8));
    app.page(
            meta("default-src 'self' '" + hash + "'")
                + "<script type=module>"
                + inline
                + "</script>")
        .build()
        .reportsEverywhere("'lazy'");
  }

  private void reportsUnder(String policy, List<Browser> browsers) {
    try (WebServer server =
        new WebServer().serve("/", app.out).header("Content-Security-Policy", policy)) {
      browsers.forEach(browser -> TestApp.reports(browser, browser.visit(server, "/"), "'lazy'"));
    }
  }

  private static String sources(List<String> hashes) {
    return hashes.stream().map(hash -> " '" + hash + "'").collect(joining());
  }

  @Test
  void aHeaderWrittenForTheFirstReleaseStillServes() {
    app.page("<script src=/classic.js></script>" + MAIN).file("classic.js", "[1]?.at(0)").build();
    assertThat(app.cspHashes()).isEmpty();
    reportsUnder(
        "default-src 'self'" + sources(Pipeline.fixedCspHashes()), List.of(Browser.values()));
  }

  @Test
  void theReportedHashesCoverInlineModules() {
    app.page("<script type=module>import '/main.js'</script>").build();
    reportsUnder("default-src 'self'" + sources(app.cspHashes()), WITH_HASHES);
  }

  @Test
  void theScriptThatRevivesTagsKeepsItsReleasedHash() {
    app.page("<script type=module src=/__base__/main.js></script>")
        .option("publicPath", Map.of("placeholder", "/__base__/", "expression", "window.root"))
        .build();
    assertThat(app.cspHashes()).contains("sha256-CkwQTNMiylLl/xydvSsFuTm2vUXGOGqbAJcmkO/F2Y8=");
  }

  @Test
  void theReportedHashesAllowAnInlineGate() {
    app.page(MAIN).option("gate", "inline").build();
    reportsUnder("default-src 'self'" + sources(app.cspHashes()), WITH_HASHES);
    assertThat(Browser.CHROMIUM.visit(app.out).requests())
        .noneMatch(path -> path.contains("weir-"));
    app.reportsEverywhere("'lazy'");
  }

  private static final String LOADER =
      "var s = document.createElement('script'); s.type = 'module'; s.src = '/main.js'; document.head.appendChild(s)";

  @Test
  void hashesWithStrictDynamicWorkInThePage() {
    app.file("main.js", "import './lazy.js'; export {};" + Browser.DONE + "done(['lazy']?.at(0))")
        .page(
            meta(
                    "script-src 'self' 'strict-dynamic'"
                        + sources(List.of(Integrity.of("sha256", LOADER.getBytes(UTF_8)))))
                + "<script>"
                + LOADER
                + "</script>")
        .build();
    assertThat(app.warnings()).isEmpty();
    for (Browser browser : WITH_HASHES) {
      Visit visit = browser.visit(app.out);
      TestApp.reports(browser, visit, "'lazy'");
      assertThat(visit.fetchedLegacyFiles()).isEqualTo(browser != Browser.CHROMIUM);
    }
  }

  @Test
  void hashesWithStrictDynamicWorkInAHeader() {
    app.page("<script>" + LOADER + "</script>").option("gate", "hashes").build();
    String own = sources(List.of(Integrity.of("sha256", LOADER.getBytes(UTF_8))));
    reportsUnder(
        "script-src 'self' 'strict-dynamic'" + own + sources(app.cspHashes()), WITH_HASHES);
  }

  @Test
  void aListOfExactPathsGainsTheirStandIns() {
    try (WebServer server = new WebServer().serve("/", app.out)) {
      app.file("unlisted.js", "export {}")
          .page(meta("script-src " + server.url("/main.js") + " " + server.url("/lazy.js")) + MAIN)
          .build();
      TestApp.reportsEverywhere(server, "/", "'lazy'");
      assertThat(app.output("index.html")).doesNotContain("unlisted");
      assertThat(app.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          script-src 'sha256-x'                                     | script-src allows scripts only by their hashes
          script-src 'sha256-x' 'strict-dynamic'                    | script-src blocks legacy chunks in browsers without
          default-src 'none'; script-src 'self' 'strict-dynamic'    | add connect-src 'self'
          trusted-types 'none'                                      | write trusted-types weir weir-loader
          """)
  void aDirectiveThatStandsInTheWayIsNamed(String policy, String warning) {
    assertThat(app.page(meta(policy) + MAIN).build().warnings())
        .singleElement()
        .asString()
        .contains(warning);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theLegacyBuildAndPolyfillsWorkUnderTrustedTypes(boolean legacy) throws IOException {
    app.file(
            "main.js",
            Browser.DONE
                + """
            const own = trustedTypes.createPolicy('own', { createScriptURL: String })
            const worker = new Worker(own.createScriptURL(`/${'worker'}.js`))
            worker.onmessage = () => import('./lazy.js').then((lazy) => done([lazy.default].toSorted()[0]))
            """)
        .file("worker.js", "postMessage(self?.x ?? 1)")
        .file("classic.js", "self?.x")
        .page("<script src=/classic.js></script>" + MAIN)
        .build();
    // The only browser here that has Trusted Types is made to lack something.
    String lack = legacy ? "HTMLScriptElement.prototype.noModule" : "Array.prototype.toSorted";
    Files.writeString(
        app.out.resolve("index.html"),
        "<script>delete " + lack + "</script>" + app.output("index.html"));
    try (WebServer server =
        new WebServer()
            .serve("/", app.out)
            .header(
                "Content-Security-Policy",
                "require-trusted-types-for 'script'; trusted-types own weir weir-loader")) {
      Visit visit = Browser.CHROMIUM.visit(server, "/");
      TestApp.reports(Browser.CHROMIUM, visit, "'lazy'");
      assertThat(visit.fetchedLegacyFiles()).isEqualTo(legacy);
    }
  }

  @Test
  void loweredInlineCodeGetsItsNewHashOnlyIfTheOldOneWasListed() {
    String script = "self?.x; import('/main.js')";
    app.page(
            meta(
                    "script-src 'self'"
                        + sources(List.of(Integrity.of("sha512", script.getBytes(UTF_8)))))
                + "<script>"
                + script
                + "</script><script>self?.done('unlisted')</script>")
        .build();
    for (Browser browser : WITH_HASHES) {
      assertThat(browser.visit(app.out).results()).containsExactly("\"lazy\"");
    }
  }

  @Test
  void anImportMapsIntegrityFollowsHoweverItIsEscaped() throws IOException {
    String old = Integrity.of("sha512", Files.readAllBytes(app.dist.resolve("main.js")));
    assertThat(old).contains("/");
    app.page(
            "<script type=importmap>{\"integrity\": {\"\\/main.js\": \""
                + old.replace("/", "\\/")
                + "\"}}</script>"
                + MAIN)
        .option("modernTargets", "chrome 79")
        .build()
        .reportsEverywhere("'lazy'");
  }

  @Test
  void withoutInlineScriptsNoHashIsNeeded() {
    app.page(MAIN).option("inlineScripts", false).build();

    assertThat(app.cspHashes()).isEmpty();
    try (WebServer server =
        new WebServer()
            .serve("/", app.out)
            .header("Content-Security-Policy", "default-src 'self'")) {
      TestApp.reportsEverywhere(server, "/", "'lazy'");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"CHROMIUM_64", "CHROMIUM"})
  void aNonceAloneIsEnough(Browser browser) {
    app.page("<script type=module nonce=r4nd0m src=/main.js></script>").build();

    try (WebServer server =
        new WebServer()
            .serve("/", app.out)
            .header("Content-Security-Policy", "script-src 'nonce-r4nd0m'")) {
      TestApp.reports(browser, browser.visit(server, "/"), "'lazy'");
    }
  }

  @Test
  void integrityFollowsChangedFilesAndCoversAddedOnes() throws IOException {
    String main = Integrity.of("sha512", Files.readAllBytes(app.dist.resolve("main.js")));
    app.page("<script type=module integrity=" + main + " src=/main.js></script>")
        .option("modernTargets", "chrome 79")
        .build()
        .reportsWhereHashesWork("'lazy'");

    List<Tag> tags = Page.read("index.html", app.output("index.html").getBytes(UTF_8)).tags();
    assertThat(app.output("index.html")).doesNotContain(main);
    assertThat(tags)
        .filteredOn(tag -> !tag.url().isEmpty())
        .hasSize(3)
        .allSatisfy(
            tag ->
                assertThat(tag.get("integrity"))
                    .isEqualTo(
                        Integrity.of(
                            "sha512",
                            Files.readAllBytes(app.out.resolve(tag.url().substring(1))))));
  }

  private String checked(String file) throws IOException {
    String hash = Integrity.of("sha256", Files.readAllBytes(app.dist.resolve(file)));
    return "<script type=module integrity=" + hash + " src=/" + file + "></script>";
  }

  @Test
  void everySectionOfACheckedEntrysIndexMapMovesWithItsCode() throws IOException {
    String section =
        "{\"offset\":{\"line\":%d,\"column\":0},\"map\":{\"version\":3,\"sources\":[\"a.ts\"],\"mappings\":\"AAAA\"}}";
    String map = "{\"version\":3,\"sections\":[" + section + "," + section + "]}";
    app.file("main.js", "self.a = 1\nself.b = [].toSorted()\n//# sourceMappingURL=main.js.map")
        .file("main.js.map", map.formatted(0, 1))
        .page(checked("main.js").replace("type=", "async type="))
        .option("modernPolyfills", List.of("es.array.to-sorted"))
        .build();

    assertThat(app.output("main.js").lines().toList().get(1)).isEqualTo("self.a = 1");
    assertThat(app.output("main.js.map")).isEqualTo(map.formatted(1, 2));
  }

  @Test
  void checkedEntriesRunOnceAndKeepTheirSourceMaps() throws IOException {
    app.file("first.js", "log.push('first')")
        .file("imports.js", "#!/bin/node\nimport './first.js'\n//# sourceMappingURL=imports.js.map")
        .file(
            "imports.js.map",
            "{\"version\":3,\"sources\":[\"a.ts\"],\"names\":[],\"mappings\":\";AAAA\"}")
        .file(
            "alone.js",
            "log.push('alone'); import('./imports.js').then(() => done(log.toSorted()))")
        .page(
            "<done><script>log = []</script>"
                + checked("imports.js").replace("type=", "async type=")
                + checked("alone.js"))
        .option("modernPolyfills", List.of("es.array.to-sorted"))
        .build()
        .reportsWhereHashesWork("['alone','first']");

    assertThat(app.output("imports.js").lines().toList().get(2)).isEqualTo("import './first.js'");
    assertThat(app.output("imports.js.map")).contains("\";;AAAA\"");
  }

  @ParameterizedTest
  @CsvSource({
    "CHROMIUM_64, main-legacy",
    "CHROMIUM_64, weir-choose",
    "CHROMIUM_64, weir-loader-legacy",
    "CHROMIUM_64, weir-start-legacy",
    "CHROMIUM, main",
    "CHROMIUM, weir-gate",
    "CHROMIUM, weir-syntax"
  })
  void aTamperedFileDoesNotRun(Browser browser, String name) throws IOException {
    app.page("<done>" + checked("main.js") + "<body onload=done('loaded')>")
        .file("main.js", "self.ran?.()")
        .build();
    try (Stream<Path> files = Files.list(app.out)) {
      Path file =
          files
              .filter(f -> f.getFileName().toString().matches(name + "(-[0-9a-f]+)?\\.js"))
              .findFirst()
              .orElseThrow();
      Files.writeString(file, "done('tampered')");
    }

    Visit visit = browser.visit(app.out);

    assertThat(visit.results()).containsExactly("\"loaded\"");
    assertThat(visit.console()).anyMatch(message -> message.contains("valid digest"));
  }
}
