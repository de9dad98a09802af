package dev.weir.browsers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Other tests assert that nothing failed and nothing ran twice, so the harness must see both. */
class BrowserTest {
  @ParameterizedTest
  @EnumSource
  void seesEveryResultErrorAndRequest(Browser browser, @TempDir Path site) throws IOException {
    Files.writeString(
        site.resolve("index.html"), "<script src='a b.js'></script><script>done(2)</script>");
    Files.writeString(
        site.resolve("a b.js"), Browser.DONE + "done(['1 +']); throw new Error('boom')");

    Visit visit = browser.visit(site);

    assertThat(visit.results()).containsExactly("[\"1 +\"]", "2");
    assertThat(visit.errors()).singleElement().asString().contains("boom");
    assertThat(visit.requests()).contains("/", "/a b.js");
  }

  @ParameterizedTest
  @EnumSource
  void knowsWhoFailsEveryHash(Browser browser, @TempDir Path site) throws IOException {
    String ofNothing = "sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=";
    Files.writeString(site.resolve("empty.js"), "");
    Files.writeString(
        site.resolve("index.html"),
        "<script>"
            + Browser.DONE
            + "</script><script src=empty.js onload=done(false) onerror=done(true) integrity='"
            + ofNothing
            + "'></script>");

    assertThat(browser.visit(site).results())
        .containsExactly(String.valueOf(browser.failsEveryHash()));
  }
}
