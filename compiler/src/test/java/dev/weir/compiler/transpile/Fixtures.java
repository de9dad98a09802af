package dev.weir.compiler.transpile;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.weir.browsers.Browser;
import dev.weir.browsers.Visit;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every file in {@code fixtures} must log the same once lowered as it does untouched in today's
 * Chromium. A fixture is strict code that calls {@code log(values)}, {@code attempt(function)} and
 * {@code wait(promise)}; one whose name starts with "sloppy" is not strict.
 */
public abstract class Fixtures {
  private static final String FOLDER =
      "../compiler/src/test/resources/dev/weir/compiler/transpile/";
  protected static final List<String> NAMES = names();
  private static JsonNode expected;

  @TempDir protected static Path scratch;

  protected static List<String> names() {
    String[] files = new File(FOLDER, "fixtures").list();
    return Stream.of(files).sorted().toList();
  }

  protected static String registration(String name, String key) {
    return "fixtures['%s'] = function (log, attempt, wait) {%s\n%s};\n"
        .formatted(
            key, name.startsWith("sloppy") ? "" : "'use strict';", resource("fixtures/" + name));
  }

  @BeforeAll
  static void runOriginals() throws IOException {
    expected = runInChromium(NAMES.stream().map(name -> registration(name, name)).toList());
    for (String name : NAMES) {
      assertThat(expected.get(name)).as(name).isNotEmpty();
      assertThat(expected.get(name).toString()).as(name).doesNotContain("fixture failed");
    }
  }

  protected static DynamicTest compare(String title, JsonNode actual, String name) {
    return DynamicTest.dynamicTest(
        title,
        () ->
            assertThat(String.valueOf(actual).replace("\\\"", "'"))
                .isEqualTo(expected.get(name).toString().replace("\\\"", "'")));
  }

  protected static JsonNode runInChromium(List<String> scripts) throws IOException {
    Path site = Files.createTempDirectory(scratch, "site");
    StringBuilder tags = new StringBuilder("<script>var fixtures = {}</script>");
    scripts.forEach(
        script ->
            tags.append("<script>")
                .append(script.replace("</script>", "<\\/script>"))
                .append("</script>"));
    Files.writeString(
        site.resolve("index.html"), page(tags + "<script>runFixtures(fixtures, done)</script>"));
    return results(Browser.CHROMIUM.visit(site));
  }

  protected static String page(String scripts) {
    return "<!doctype html><meta charset=utf-8><body><script>"
        + Browser.DONE
        + "\n"
        + resource("harness.js")
        + "</script>"
        + scripts;
  }

  protected static JsonNode results(Visit visit) throws IOException {
    assertThat(visit.errors()).isEmpty();
    assertThat(visit.results()).hasSize(1);
    return new ObjectMapper().readTree(visit.results().getFirst());
  }

  static String resource(String name) {
    return Variants.read(FOLDER + name);
  }
}
