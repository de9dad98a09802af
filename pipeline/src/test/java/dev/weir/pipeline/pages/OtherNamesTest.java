package dev.weir.pipeline.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Folders;
import dev.weir.browsers.Browser;
import dev.weir.browsers.WebServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Legacy code that is found by something other than a hashed file's name. */
class OtherNamesTest {
  private static final String PAGE = "<done><script type=module src=/main.js></script>";

  private TestApp app;

  @BeforeEach
  void createApp(@TempDir Path folder) {
    app = new TestApp(folder);
  }

  @Test
  void aLegacyChunkHasADebugIdOfItsOwnWhichItsMapShares() {
    String id = "12345678-1234-4234-8234-123456789abc";
    app.page(PAGE)
        .file("main.js", "done(self?.a)\n//# debugId=" + id + "\n//# sourceMappingURL=main.js.map")
        .file(
            "main.js.map",
            "{\"version\":3,\"debugId\":\"%s\",\"sources\":[\"a.ts\"],\"names\":[],\"mappings\":\"AAAA\"}"
                .formatted(id))
        .build();

    String chunk = Folders.legacyOf(app.out, "main");
    Matcher own = Pattern.compile("//# debugId=(\\S+)").matcher(app.output(chunk));
    assertThat(own.find()).isTrue();
    assertThat(own.group(1)).hasSameSizeAs(id).isNotEqualTo(id);
    assertThat(app.output(chunk + ".map")).contains(own.group(1)).doesNotContain(id);
  }

  @Test
  void aPageThatEmbedsItsFilesNeedsNoOther() throws IOException {
    app.page("<done><script type=module>done(['</' + 'script><!--', 2]?.at(0).length)</script>")
        .option("gate", "embedded")
        .build();
    for (String name : Folders.site(app.out).keySet()) {
      if (!name.equals("index.html")) {
        Files.delete(app.out.resolve(name));
      }
    }

    app.reportsEverywhere("13");
  }

  @Test
  void anotherAppsModuleIsLoadedByItsStableName(@TempDir Path folder) {
    TestApp remote =
        new TestApp(folder)
            .page("<script type=module src=./remoteEntry.js></script>")
            .file("remoteEntry.js", "export const get = () => [[7]].flat()?.at(0)")
            .build();
    app.page(PAGE)
        .file(
            "main.js",
            "import(['/other', 'remoteEntry.js'].join('/')).then((entry) => done(entry.get()))")
        .build();

    try (WebServer server = new WebServer().serve("/", app.out).serve("/other/", remote.out)) {
      for (Browser browser : List.of(Browser.PHANTOM, Browser.CHROMIUM)) {
        TestApp.reports(browser, browser.visit(server, "/"), "7");
      }
    }
  }
}
