package dev.weir.pipeline.polyfill;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Folders;
import dev.weir.Outcome;
import dev.weir.browsers.Browser;
import dev.weir.browsers.Visit;
import dev.weir.config.data.Digest;
import dev.weir.pipeline.publish.Twins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Web APIs, in real browsers. */
class WebApisTest {
  private static String caseOf(String name, String body) {
    return """
      const p = document.querySelector('p');
      (async () => {%s})().catch((error) => `threw ${error}`).then((value) => parent.note('%s', JSON.stringify(value)))"""
        .formatted(body, name);
  }

  private static String framesOf(List<Path> apps) {
    return Folders.page(
        "<script>var seen = []; function note(name, value) { if (seen.push(name + ' ' + value) === "
            + apps.size()
            + ") done(seen.sort()) }</script><body>"
            + apps.stream()
                .map(
                    app ->
                        "<iframe width=60 height=90 src="
                            + app.getFileName()
                            + "/index.html></iframe>")
                .collect(Collectors.joining()));
  }

  @TempDir Path root;

  @Test
  void eachGivesWhatACurrentBrowsersOwnDoes() {
    List<Path> apps = new ArrayList<>();
    for (String text : Digest.text("/dev/weir/pipeline/polyfill/web-apis.txt").split("\n== ", -1)) {
      String name = text.substring(0, text.indexOf('\n'));
      if (!name.contains(" ")) {
        apps.add(
            Folders.write(
                root.resolve("dist/" + name),
                "main.js",
                caseOf(name, text.substring(name.length())),
                "index.html",
                "<!doctype html><meta charset=utf-8><script type=module src=main.js></script><form><input name=a value=1><p style=width:20px></p></form>"));
      }
    }
    Outcome outcome =
        Outcome.build(Outcome.ES5.out(root.resolve("out")), apps.toArray(Path[]::new));
    List<String> expected =
        Browser.CHROMIUM
            .visit(Folders.write(root.resolve("dist"), "index.html", framesOf(apps)))
            .results();

    assertThat(expected).singleElement().asString().doesNotContain("threw");
    assertThat(outcome.warnings()).isEmpty();
    for (Browser browser : Browser.values()) {
      // PhantomJS's nodes have no accessors that the polyfills of components could replace.
      Predicate<String> runs = name -> browser != Browser.PHANTOM || !name.startsWith("components");
      String page =
          framesOf(apps.stream().filter(app -> runs.test(app.getFileName().toString())).toList());
      Visit visit = browser.visit(Folders.write(root.resolve("out"), "index.html", page));
      assertThat(visit.errors()).as("%s", browser).isEmpty();
      assertThat(String.join("", visit.results()).split("\",\"", -1))
          .as("%s", browser)
          .containsExactlyElementsOf(
              Stream.of(expected.getFirst().split("\",\"", -1)).filter(runs).toList());
      assertThat(
              browser != Browser.CHROMIUM
                  || visit.requests().stream()
                      .noneMatch(path -> path.matches(".*(-legacy|choose|polyfills).*")))
          .isTrue();
    }
  }

  @Test
  void aWorkerGetsThemToo() {
    Path dist =
        Folders.app(
            root,
            "main.js",
            "new Worker('/w.js').onmessage = (event) => done(event.data)",
            "w.js",
            "const stop = new AbortController(); stop.abort(1); postMessage([stop.signal.reason, new TextEncoder().encode('é').length, 'ab'.search(/(?<=a)b/)])");
    Outcome.build(Outcome.ES5, dist);

    for (Browser browser : Browser.values()) {
      assertThat(browser.visit(dist).results()).as("%s", browser).containsExactly("[1,2,1]");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'loose': false                       | fetch('a')                      | true  | 0
      'loose': false                       | self.fetch && fetch('a')        | false | 0
      'webApis': false                     | fetch('a')                      | false | 1
      'webApis': {'fetch': false}          | fetch('a')                      | false | 1
      'webApis': {'fetch': true}           | self['fe' + 'tch']('a')         | true  | 0
      'polyfills': ['es/promise']          | fetch('a')                      | false | 1
      'additionalLegacyPolyfills': ['./f'] | fetch('a')                      | false | 0
      """)
  void optionsAndTestsDecide(String option, String code, boolean supplied, int warnings) {
    Project project =
        new Project(root)
            .write("f.js", "self.fetch = Object")
            .configure("'targets': 'ie 11', " + option);

    assertThat(project.parts(Host.PAGE, code).contains("fetch")).isEqualTo(supplied);
    assertThat(project.warnings(code)).hasSize(warnings);
  }

  @Test
  void theManualListsThemAll() throws IOException {
    StringBuilder table =
        new StringBuilder("| API | From | Gzipped | What differs |\n|---|---|---|---|\n");
    for (WebFeatures.Polyfill polyfill : WebFeatures.POLYFILLS) {
      String names =
          WebFeatures.ALL.stream()
              .filter(
                  it -> it.kind() == WebFeatures.Kind.POLYFILL && it.polyfill().equals(polyfill))
              .map(it -> "`" + it.name() + "`")
              .collect(joining(", "));
      String size =
          polyfill.file().equals("unicode")
              ? "by use"
              : String.format(
                  Locale.ROOT,
                  "%.1f kB",
                  Math.ceil(Twins.gzip(polyfill.code().getBytes(UTF_8)).length / 500.0) / 2);
      table.append(
          "| %s | %s | %s | %s |\n"
              .formatted(
                  names,
                  polyfill.packageName().isEmpty() ? "weir" : polyfill.packageName(),
                  size,
                  polyfill.differs()));
    }
    Path manual = Path.of("../docs/polyfills.md");
    String now =
        Files.readString(manual)
            .replaceFirst(
                "(?m)^\\| API \\|.*\n(\\|.*\n)*", Matcher.quoteReplacement(table.toString()));
    if ("write".equals(System.getProperty("weir.snapshots"))) {
      Files.writeString(manual, now);
    }
    assertThat(manual)
        .as("-Dweir.snapshots=write renews the table")
        .content()
        .isEqualTo(now)
        .contains(table);
  }
}
