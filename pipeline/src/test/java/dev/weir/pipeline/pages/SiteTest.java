package dev.weir.pipeline.pages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.weir.config.reader.Configuration;
import dev.weir.pipeline.html.InlineSource;
import dev.weir.pipeline.html.PageException;
import dev.weir.pipeline.html.PageWarning;
import dev.weir.pipeline.link.Choices;
import dev.weir.pipeline.link.SitePlan;
import dev.weir.pipeline.lookup.Blob;
import dev.weir.pipeline.manifest.JsonTree;
import dev.weir.pipeline.merge.BrowserNeeds;
import dev.weir.pipeline.polyfill.SplitPolyfills;
import dev.weir.pipeline.site.Site;
import dev.weir.pipeline.styles.StylePlan;
import dev.weir.pipeline.urls.Resolved;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is read from pages and written back to them, without compiling anything. */
class SiteTest {
  private static final String MAIN = "<script type=module src=/assets/main.js></script>";

  private static final String END = "<script type=\"weir/end\" data-weir-own>--></script>";

  private final Map<String, byte[]> files = new TreeMap<>();
  private final Map<String, Object> options = new HashMap<>();

  @BeforeEach
  void addChunks() {
    Stream.of("assets/main.js", "assets/other.js", "index.js", "a b/é.js")
        .forEach(name -> files.put(name, new byte[0]));
  }

  private Site read(String page) {
    files.put("index.html", page.getBytes(UTF_8));
    return read();
  }

  private Site read() {
    return Site.read(
        List.copyOf(files.keySet()), files::get, Configuration.optionsOf(options).pages());
  }

  private static SiteOutput write(Site site) {
    Map<String, String> legacy = new HashMap<>();
    Stream.concat(site.entries().stream(), site.inlineSources().stream().map(InlineSource::name))
        .forEach(name -> legacy.put(name, name.replace(".js", "-legacy.js")));
    legacy.put("assets/other.js", "assets/other-legacy.js");
    BrowserNeeds needs = new BrowserNeeds(Set.of(), false, false);
    SplitPolyfills.File none =
        new SplitPolyfills.File("", new Blob(new byte[0]), List.of(), List.of());
    SplitPolyfills split =
        new SplitPolyfills(
            List.of(none),
            -1,
            List.of(),
            none,
            none,
            new SplitPolyfills.Conditions(List.of(), List.of()),
            List.of());
    SitePlan.Legacy build =
        new SitePlan.Legacy(
            "",
            legacy,
            Map.of(),
            Map.of(),
            List.of("polyfills-legacy.js"),
            new Choices(split, Map.of()),
            Set.of(),
            needs);
    return SiteWriter.write(
        site, new SitePlan(true, build, List.of(), Map.of(), Map.of(), StylePlan.NONE));
  }

  private String rewrite(String page) {
    return new String(write(read(page)).pages().get("index.html"), UTF_8);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          assets/main.js                          | ./weir-gate.js
          /assets/main.js?v=1#top                 | /weir-gate.js
          /shop/v2/assets/main.js                 | /shop/v2/weir-gate.js
          https://cdn.invalid/app/assets/main.js  | https://cdn.invalid/app/weir-gate.js
          //cdn.invalid/assets/main.js            | //cdn.invalid/weir-gate.js
          {{ cdn }}/assets/main.js                | {{ cdn }}/weir-gate.js
          <?= $a["b"]->c ?>/assets/main.js        | <?= $a["b"]->c ?>/weir-gate.js
          {% static 'assets/main.js' %}           | {% static 'weir-gate.js' %}
          /assets/main.js?v={{ version }}         | /weir-gate.js
          """)
  void addedTagsNameTheirFilesAsTheEntryDoes(String entry, String gate) {
    String page = "<script type=module src=\"" + entry + "\"></script>";

    assertThat(read(page).entries()).containsExactly("assets/main.js");
    assertThat(rewrite(page).replaceAll("-[0-9a-f]{10}", "")).contains("src=\"" + gate + "\"");
  }

  @ParameterizedTest
  @CsvSource({
    "./other.js?x, FILE, assets/other.js",
    "../a%20b/%C3%A9.js, FILE, a b/é.js",
    "../a b/é.js, FILE, a b/é.js",
    "/shop/index.js, FILE, index.js",
    "../../index.js, NOWHERE,",
    "other.js, NOWHERE,",
    "/shop/none.js, NOWHERE,",
    "https://elsewhere.invalid/index.js, EXTERNAL,",
    "'data:text/javascript,', EXTERNAL,",
    "lib, MAPPED, index.js",
    "lib/other.js, MAPPED, assets/other.js",
    "./old.js, MAPPED, index.js",
    "far, EXTERNAL,"
  })
  void resolvesImports(String specifier, Resolved.Kind kind, String file) {
    Site site =
        read(
            """
            <script type=importmap>{"imports": {"lib": "./index.js", "lib/": "/shop/assets/",
              "/shop/assets/old.js": "./index.js", "far": "https://elsewhere.invalid/x.js"}}</script>
            <script type=module src=/shop/assets/main.js></script>
            <script type=module src=https://elsewhere.invalid/index.js></script>
            """);

    Resolved resolved = site.resolveImport("assets/main.js", specifier);

    assertThat(resolved.kind()).isEqualTo(kind);
    assertThat(resolved.files()).isEqualTo(Stream.ofNullable(file).toList());
  }

  @Test
  void findsOnlyTheScriptsThatABrowserWouldRun() {
    Site site =
        read(
            """
            <!-- <script type=module src=/index.js></script> -->
            <template><script type=module src=/index.js></script></template>
            <textarea><script type=module src=/index.js></script></textarea>
            <script type=text/template src=/index.js></script>
            <SCRIPT TYPE=" Module " SRC = /assets/main.js></SCRIPT >
            <script type=text/javascript src=assets/other.js></script>
              <script type=module>go()</script>
            """);

    assertThat(site.entries()).containsExactly("assets/main.js");
    assertThat(site.classicScripts()).containsExactly("assets/other.js");
    assertThat(site.inlineSources())
        .extracting(InlineSource::code, InlineSource::line, InlineSource::column)
        .containsExactly(tuple("go()", 7, 23));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, '', é表",
    "UTF-8, '\ufeff', é表",
    "UTF-16LE, '\ufeff', é表",
    "UTF-16BE, '\ufeff', é表",
    "UTF-16LE, '', é表",
    "GBK, <meta charset=gb2312>, 亄亄表",
    "Shift_JIS, <META HTTP-EQUIV=Content-Type CONTENT=\"text/html; charset=Shift_JIS\">, 表ボ",
    "ISO-2022-JP, <meta charset=iso-2022-jp>, 実者",
    "windows-1252, <meta charset=latin1>, é€",
    "windows-1252, '', é€"
  })
  void aPageKeepsItsEncodingAndLineEnds(String encoding, String start, String word) {
    Charset charset = Charset.forName(encoding);
    String before = start + "<title>" + word + "</title>\r\n";
    String after = "go('" + word + "')\r\n</script>\r\n" + word;
    files.put("page.HTM", (before + "<script type=module>" + after).getBytes(charset));

    Site site = read();
    String page = new String(write(site).pages().get("page.HTM"), charset);

    assertThat(site.inlineSources().getFirst().code()).isEqualTo("go('" + word + "')\n");
    assertThat(page)
        .startsWith(before)
        .endsWith(after.replace("</script>", "</script>\r\n" + END))
        .contains("weir-gate")
        .doesNotContainPattern("[^\r]\n");
  }

  @Property(tries = 300, seed = "5")
  void markupAroundAnEntryKeepsItsBytes(
      @ForAll("markup") String before, @ForAll("markup") String after) {
    addChunks();
    files.put("index.html", (before + MAIN + after).getBytes(ISO_8859_1));

    String page = new String(write(read()).pages().get("index.html"), ISO_8859_1);

    assertThat(page).endsWith(END + after);
    String added =
        "<script src=\"/weir-gate[^>]*></script>(\r?\n[ \t]*)?|(\r?\n[ \t]*)?"
            + END
            + "| data-weir-entry=\"[^\"]*\"";
    assertThat(page.replaceAll(added, "")).isEqualTo(before + MAIN + after);
  }

  @Provide
  Arbitrary<String> markup() {
    return Arbitraries.of(
            "<!DOCTYPE html>",
            "<HEAD>",
            "</head>",
            "<body>",
            "</BODY>",
            "<table>",
            "<tr>",
            "<b>",
            "</b>",
            "<p>",
            "<a href=x>",
            "</p>",
            "\r\n",
            "\t",
            "&amp",
            "\u0081",
            "\u00ff",
            "<img src='a>b'/>",
            "<!-- x -->",
            "{{ a < b }}",
            "{% if x %}",
            "<?php echo '<script>'; ?>",
            "<%= a > b %>",
            "<script>a = '{{'</script>",
            "<svg><script href=x /></svg>",
            "<style></style>",
            "<link href=a href=b>")
        .list()
        .ofMaxSize(12)
        .map(parts -> " " + String.join("", parts));
  }

  @ParameterizedTest
  @ValueSource(strings = {"/__base__/", "__BASE__/", "https://base.invalid/"})
  void anyPlaceholderStandsForTheFolder(String placeholder) {
    options.put("publicPath", Map.of("placeholder", placeholder, "expression", "root"));

    Site site = read("<script type=module src=" + placeholder + "assets/main.js></script>");

    assertThat(site.entries()).containsExactly("assets/main.js");
    assertThat(site.resolveImport("assets/main.js", placeholder + "index.js").files())
        .containsExactly("index.js");
  }

  @Test
  void aLibraryElsewhereIsNotTakenForItsNamesakeHere() {
    Site site =
        read(
            "<script src=https://cdn.invalid/npm/assets/other.js></script><script src=/lib/index.js></script>"
                + MAIN);

    assertThat(site.classicScripts()).isEmpty();
  }

  @Test
  void eachBranchOfATemplateGetsTheSharedTags() {
    String page =
        rewrite(
            "{% if a %}"
                + MAIN
                + "{% else %}<script type=module src=/index.js></script>{% endif %}");

    assertThat(page.split("\\{% else %}", -1))
        .hasSize(2)
        .allMatch(branch -> branch.contains("data-weir-gate="));
  }

  @Test
  void whatGetsNoLegacyBuildIsReportedAndLeftAlone() {
    SiteOutput output =
        write(
            read(
                "<script type=module src=/none.js></script>\n<script type=module>go(<?= $a ?>)</script>\n"
                    + "<script>let a = <?php a() ?></script>"));

    assertThat(output.pages()).isEmpty();
    assertThat(output.warnings()).extracting(PageWarning::line).containsExactly(1, 2, 3);
  }

  @Test
  void aPageThatHasALegacyBuildIsRefused() {
    String own = rewrite(MAIN);

    assertThatThrownBy(() -> read(own))
        .isInstanceOf(PageException.class)
        .hasMessageContaining("weir has already");
    assertThatThrownBy(() -> read("<script nomodule id=vite-legacy-polyfill src=x.js></script>"))
        .hasMessageContaining("plugin-legacy");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          default-src 'self'; img-src *                      | default-src 'self' #; img-src *
          default-src 'self'; SCRIPT-SRC 'self' ;            | default-src 'self'; SCRIPT-SRC 'self' # ;
          script-src-elem a; script-src b                    | script-src-elem a #; script-src b #
          script-src 'self' 'unsafe-inline'                  | script-src 'self' 'unsafe-inline'
          script-src 'unsafe-inline' 'nonce-<?= $n; ?>'      | script-src 'unsafe-inline' 'nonce-<?= $n; ?>' #
          script-src 'none'                                  | script-src 'none'
          img-src 'self'                                     | img-src 'self'
          """)
  void aPolicyGainsHashesOnlyWhereTheyHelp(String policy, String expected) {
    options.put("gate", "inline");
    String page =
        rewrite("<meta http-equiv=content-security-policy content=\"" + policy + "\">" + MAIN);

    assertThat(page.replaceAll("'sha256-[^']+'", "#")).contains("content=\"" + expected + "\">");
  }

  @Test
  void theManifestGainsLegacyChunksInPluginLegacysShape() {
    files.put("manifest.json", "{\"name\": \"a web app's own\"}".getBytes(UTF_8));
    files.put(
        ".vite/manifest.json",
        """
        \ufeff{"src/main.ts": {"file": "assets/main.js", "src": "src/main.ts", "isEntry": true, "imports": ["_other.js"], "css": ["a.css"]},
         "_other.js": {"file": "assets/other.js"}}
        """
            .getBytes(UTF_8));

    Map<String, byte[]> written = write(read()).pages();

    assertThat(written).containsOnlyKeys(".vite/manifest.json", "weir-tags/src/main.ts.html");
    assertThat(JsonTree.parse(new String(written.get(".vite/manifest.json"), UTF_8)))
        .containsOnlyKeys(
            "src/main.ts",
            "src/main-legacy.ts",
            "_other.js",
            "_other-legacy.js",
            "vite/legacy-polyfills-legacy")
        .containsEntry(
            "src/main-legacy.ts",
            Map.of(
                "file",
                "assets/main-legacy.js",
                "src",
                "src/main-legacy.ts",
                "isEntry",
                true,
                "imports",
                List.of("_other-legacy.js"),
                "css",
                List.of("a.css")));
  }

  @Test
  void anEntryThatIsNotThereIsAnError() {
    options.put("entries", List.of("assets/none.js"));

    assertThatThrownBy(this::read)
        .isInstanceOf(PageException.class)
        .hasMessageContaining("entries");
  }
}
