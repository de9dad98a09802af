package dev.weir;

import static dev.weir.Outcome.ES5;
import static dev.weir.Outcome.build;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.event.BuildException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders that hold more than a bundler wrote, or that people have edited since. */
class UntidyFoldersTest {
  private static final String MAIN = "done([1]?.at(0))";

  @TempDir Path root;

  private Path app(String name) {
    return Folders.app(root.resolve(name), "main.js", MAIN);
  }

  private static void edit(Path folder, String from, String to) throws IOException {
    String page = Files.readString(folder.resolve("index.html"));
    assertThat(page).contains(from);
    Folders.write(folder, "index.html", page.replace(from, to));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sample.js", "docs/sample.mjs"})
  void aScriptThatNothingLoadsNeedNotParse(String name) {
    Path dist = Folders.write(app("dist"), name, "const a = <%= value %>");

    assertThat(build(ES5.out(root.resolve("out")), dist).warnings())
        .singleElement()
        .asString()
        .contains(name + ":1:");
    assertThat(Folders.site(root.resolve("out"))).containsEntry(name, "const a = <%= value %>");

    Folders.write(dist, "main.js", "import './" + name + "'");
    assertThatThrownBy(() -> build(ES5, dist)).isInstanceOf(BuildException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "<body>, <body><h1>Sale</h1>",
    "</head>, <link rel=icon href=a.png></head>",
    "<meta charset, <title>Shop</title><meta charset"
  })
  void anEditToABuiltPageIsKept(String from, String to) throws IOException {
    Path edited = app("edited");
    Path fresh = app("fresh");
    build(ES5, edited);
    edit(edited, from, to);
    edit(fresh, from, to);

    for (String targets : List.of("chrome 60", "ie 11")) {
      build(ES5.targets(targets), edited);
      build(ES5.targets(targets), fresh);
      assertThat(Folders.site(edited)).isEqualTo(Folders.site(fresh));
    }
  }

  @Test
  void aLegacyBuildThatNothingLoadsIsAWarning() {
    Path dist = Folders.write(root.resolve("dist"), "main.js", "export const a = self?.b");

    assertThat(build(ES5, dist).warnings()).anyMatch(it -> it.contains("no page loads"));
  }

  @Test
  void anAppThatWasBuiltInAFolderWithinIsLeftAlone() {
    Path inner = app("site/admin");
    build(ES5.option("base", "/"), inner);
    Map<String, String> before = Folders.contents(inner);

    build(ES5.targets("chrome 60"), app("site"));

    assertThat(Folders.contents(inner)).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource({
    "index.php, <?php /* TAG */ ?>",
    "index.html.j2, {# TAG #}",
    "index.html, {% comment %}TAG{% endcomment %}",
    "index.blade.php, {{-- TAG --}}",
    "index.html.erb, <%# TAG %>",
    "index.twig, {# TAG #}"
  })
  void aTagInATemplatesCommentIsNoTag(String page, String comment) {
    String kept = comment.replace("TAG", "<script type=\"module\" src=\"/old.js\"></script>");
    Path dist =
        Folders.write(
            root.resolve("dist"),
            page,
            Folders.page(kept + "<script type=\"module\" src=\"/main.js\"></script>"),
            "main.js",
            MAIN,
            "old.js",
            "export {}");

    build(ES5, dist);

    assertThat(Folders.site(dist).get(page))
        .contains(kept, Folders.legacyOf(dist, "main"))
        .doesNotContain("old-legacy");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<?= $v[\"a\"] ?>",
        "{{ version(\"a\") }}",
        "<%= stamp \"a\" %>",
        "{!! $v !!}",
        "<?php echo $a ? 1 : 2 ?>"
      })
  void anExpressionInAnAttributeOrUrlKeepsItsBytes(String expression) {
    String attributes = "src=\"/main.js?v=%1$s\" nonce=\"%1$s\"".formatted(expression);
    Path dist =
        Folders.write(
            root.resolve("dist"),
            "index.php",
            Folders.page("<script type=\"module\" " + attributes + "></script>"),
            "main.js",
            MAIN);

    assertThat(build(ES5, dist).warnings()).isEmpty();

    assertThat(Folders.site(dist).get("index.php"))
        .contains(attributes, Folders.legacyOf(dist, "main"))
        .contains("nonce=\"" + expression + "\" src=\"/weir-gate")
        .doesNotContain("&quot;", "&lt;", "%7B");
  }

  static Stream<Arguments> idleOrHarmful() {
    return Stream.of(
        Arguments.of("assumptions", Map.of("setPublicClassFields", true), "has no effect"),
        Arguments.of("pure", true, "only in `weir transpile`"),
        Arguments.of("promiseExportName", "ready", "without \"modernTargets\""),
        Arguments.of("stableNames", List.of("absent.js"), "no such file"),
        Arguments.of("passThrough", Map.of("libs", List.of("kit")), "no chunk imports"),
        Arguments.of("publicPath", Map.of("placeholder", "/_x_/", "expression", "a"), "no effect"),
        Arguments.of("exclude", List.of("transform-optional-chaining"), "leaves that out"),
        Arguments.of("polyfills", false, "polyfills are off"),
        Arguments.of("externalSystemJS", true, "cannot start"));
  }

  @ParameterizedTest
  @MethodSource("idleOrHarmful")
  void aSettingThatDoesNothingOrBreaksTheSiteIsAWarning(String name, Object value, String text) {
    assertThat(build(ES5.option(name, value), app("dist")).warnings())
        .anyMatch(it -> it.contains(text));
  }

  @Test
  void theJavaApiWritesTheReport() {
    build(ES5.option("report", root.resolve("report.html")), app("dist"));

    assertThat(root.resolve("report.html")).content().contains("main.js");
  }
}
