package dev.weir.pipeline.pages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.Folders;
import dev.weir.browsers.Browser;
import dev.weir.browsers.Visit;
import dev.weir.pipeline.policy.Integrity;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Lowered style sheets, against the originals in a current browser. */
class StyleSheetsTest {
  private static final String READER =
      """
      <script>onload = function () { setTimeout(function () {
        done([].map.call(document.querySelectorAll('[data-check]'), function (element) {
          var box = element.getBoundingClientRect(), style = getComputedStyle(element)
          return element.getAttribute('data-check').split(' ').map(function (name) {
            if (name === 'box') return [box.left, box.width, box.height].map(Math.round).join()
            if (name !== 'color') return style.getPropertyValue(name)
            var pen = document.createElement('canvas').getContext('2d')
            pen.fillStyle = style.color
            pen.fillRect(0, 0, 1, 1)
            return [].slice.call(pen.getImageData(0, 0, 1, 1).data).join()
          }).join(' ')
        }))
      }, 300) }</script>""";
  private static final String LINK = "<done><link rel=stylesheet href=main.css>";

  private TestApp app;

  @BeforeEach
  void createApp(@TempDir Path folder) {
    app = new TestApp(folder).option("targets", "chrome 64, safari 12");
  }

  private void looksTheSame() {
    app.build();
    List<String> expected = Browser.CHROMIUM.visit(app.dist).results();
    assertThat(expected).hasSize(1);
    for (Browser browser : List.of(Browser.CHROMIUM, Browser.CHROMIUM_64, Browser.WEBKIT_12)) {
      Visit visit = browser.visit(app.out);
      assertThat(visit.errors()).isEmpty();
      assertThat(visit.results()).as("%s", browser).isEqualTo(expected);
      assertThat(visit.fetchedLegacyFiles()).isEqualTo(browser != Browser.CHROMIUM);
    }
  }

  @Test
  void layersKeepTheirOrderAcrossEveryKindOfSheet() {
    app.file(
            "main.css",
            "@layer low, mid, high; @import 'parts/a.css' layer(low); @layer high { p { width: 30px; top: 3px !important } } #a { top: 4px !important }")
        .file(
            "parts/a.css",
            "#a.b.b { width: 10px; height: 10px; left: 1px; top: 1px !important; right: 1px }")
        .file("lazy.css", "@layer mid { p { height: 20px } #a { width: 20px } }")
        .file(
            "main.js",
            """
            document.head.append(Object.assign(document.createElement('link'), { rel: 'stylesheet', href: 'lazy.css' }))
            document.head.appendChild(document.createElement('style')).sheet.insertRule('p, i { right: ' + 7 + 'px }', 0)""")
        .page(
            LINK
                + "<style>@layer mid { p { left: 2px } }</style><script type=module src=main.js></script><p id=a class=b data-check='width height left top right'></p>"
                + READER);
    looksTheSame();
  }

  /** Each rule has a value of its own, so an element shows which of those that match it has won. */
  @Test
  void randomSelectorsMatchAndWinAsTheyDid() {
    Random random = new Random(15);
    StringBuilder css = new StringBuilder();
    StringJoiner names = new StringJoiner(" ");
    for (int i = 0; i < 120; i++) {
      String rule =
          selector(random, 2)
              + (i % 3 == 0 ? "{" + selector(random, 1) + "{--v%d:%d}}" : "{--v%d:%d}");
      css.append((i % 5 == 0 ? "@layer l" + i % 2 + "{" + rule + "}" : rule).formatted(i % 20, i));
      names.add("--v" + i % 20);
    }
    StringBuilder body = new StringBuilder();
    for (int i = 0; i < 60; i++) {
      body.append(
          "<x-%s class=%s data-check='%s'>"
              .formatted(random.nextBoolean() ? "p" : "q", "abc".charAt(random.nextInt(3)), names));
      body.append(random.nextBoolean() ? "</x-p></x-q>" : "");
    }
    app.file("main.css", css.toString()).page(LINK + body + READER);
    looksTheSame();
    assertThat(app.warnings()).isEmpty();
  }

  private static String selector(Random random, int depth) {
    List<String> simple = List.of(".a", ".b", ".c", "x-p", "x-q.a", ".b:not(.a.c,x-p)");
    String compound = simple.get(random.nextInt(simple.size()));
    if (depth > 0 && random.nextInt(3) == 0) {
      compound +=
          (random.nextBoolean() ? ":is(" : ":where(")
              + selector(random, depth - 1)
              + ","
              + selector(random, 0)
              + ")";
    }
    return depth > 0 && random.nextBoolean()
        ? selector(random, depth - 1) + " >+~".charAt(random.nextInt(4)) + compound
        : compound;
  }

  @Test
  void valuesAndPropertiesGiveWhatTheyDid() {
    app.file(
            "main.css",
            """
            @property --edge { syntax: "*"; inherits: false; initial-value: 3px }
            :root { --ink: oklch(1 0 0); --hue: 120deg; --big: 150% } .dark { --ink: rgb(0.2, 0.2, 0.2) }
            p { position: relative; inline-size: min(40px, 50px); block-size: 10px; margin-inline: var(--edge) 9px }
            #a { color: color-mix(in oklab, var(--ink) 20%, transparent); inset-inline-start: 5px }
            #b { color: hsl(var(--hue) 100% 50% / var(--none, 1)); translate: 8px; scale: var(--big) }
            .turned { transform: translateX(4px); --edge: 5px }
            @media (1px < width <= 9999px) { #c { color: rgb(from lab(100 0 0) r 0 b); width: min(100%, 20px) } }""")
        .page(
            LINK
                + "<body style=width:200px><div class=dark dir=rtl><p id=a data-check='color box'></p></div><p id=b class=turned data-check='color box'></p><div class=turned><p id=c data-check='color box'></p></div>"
                + READER);
    looksTheSame();
  }

  @Test
  void browsersThatHaveLayersKeepThem() {
    app.file("main.css", "@layer a { p { width: 10px; scale: 2; color: oklch(1 0 0) } }")
        .page(LINK + "<p data-check='box color'></p>" + READER)
        .build();
    List<String> expected = Browser.CHROMIUM.visit(app.dist).results();
    String lacking =
        "<script>CSS.supports = function (test) { return !/scale/.test(test) }</script>";
    Folders.write(
        app.out, "index.html", app.output("index.html").replaceFirst("<script", lacking + "$0"));

    Visit visit = Browser.CHROMIUM.visit(app.out);

    assertThat(visit.results()).isEqualTo(expected);
    String twin =
        visit.requests().stream()
            .filter(path -> path.matches(".*-legacy-.*css"))
            .findFirst()
            .orElseThrow();
    assertThat(app.output(twin.substring(1))).contains("@layer a");
  }

  @Test
  void twinsFollowThePublicPath() {
    app.file("main.css", "@layer a { p { width: 7px; background: url(/__path__/a.png) } }")
        .option(
            "publicPath", Map.of("placeholder", "/__path__/", "expression", "'/'", "html", true))
        .page(
            "<done><link rel=stylesheet href=/__path__/main.css><p></p><script>onload = function () { setTimeout(function () { var style = getComputedStyle(document.querySelector('p')); done([style.width, /__path/.test(style.backgroundImage)]) }, 300) }</script>")
        .build();
    TestApp.reports(Browser.CHROMIUM_64, Browser.CHROMIUM_64.visit(app.out), "['7px',false]");
  }

  @Test
  void theFirstScriptSeesTheTwinUnderIntegrityAndAPolicy() {
    String css = "@layer a { p { width: 7px } }";
    app.file("main.css", css)
        .file("read.js", Browser.DONE + "done(getComputedStyle(document.querySelector('p')).width)")
        .page(
            "<meta http-equiv=content-security-policy content=\"default-src 'self'\"><link rel=stylesheet href=main.css integrity="
                + Integrity.of("sha256", css.getBytes(UTF_8))
                + "><p></p><script src=read.js></script>")
        .build();
    TestApp.reports(Browser.CHROMIUM_64, Browser.CHROMIUM_64.visit(app.out), "'7px'");
  }

  @Test
  void theManifestListsEachTwinButNoChunkLoadsOne() throws IOException {
    app.file("main.css", "@layer a{p{color:oklch(.5 .1 20)}}")
        .file("main.js", "a?.b")
        .file(
            ".vite/manifest.json",
            "{\"m.js\":{\"file\":\"main.js\",\"src\":\"m.js\",\"isEntry\":true,\"css\":[\"main.css\"]}}")
        .build();
    JsonNode manifest =
        new ObjectMapper().readTree(app.out.resolve(".vite/manifest.json").toFile());
    assertThat(manifest.findParents("twinOf"))
        .hasSize(2)
        .allSatisfy(
            twin -> {
              assertThat(twin.get("twinOf").asText()).isEqualTo("main.css");
              assertThat(app.out.resolve(twin.get("file").asText())).content().contains("rgb(");
            });
    assertThat(manifest.findValues("css"))
        .hasSize(2)
        .allMatch(it -> it.toString().equals("[\"main.css\"]"));
  }

  @Test
  void warnsOnceOfWhatStays() {
    app.file("main.css", "@supports (top:0){a{aspect-ratio:1}}\na:has(b){top:0} i:has(b){top:0}")
        .page(LINK)
        .build();
    assertThat(app.warnings())
        .singleElement()
        .asString()
        .contains("no :has() in chrome 64, safari 12");
    assertThat(app.out).isDirectoryNotContaining("glob:**-legacy-*.css");
  }

  @Test
  void anOptionTurnsItOff() {
    app.file("main.css", "@layer a{p{top:0}}").page(LINK).option("css", false).build();
    assertThat(app.out).isDirectoryNotContaining("glob:**-legacy-*.css");
  }
}
