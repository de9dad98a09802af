package dev.weir.pipeline.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.browsers.Browser;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.config.support.Targets;
import dev.weir.config.targets.TargetResolver;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SyntaxSampleTest {
  /** The syntax whose sample runs to its end in the browser. */
  private static Set<Syntax> passedIn(Browser browser, Path folder) {
    TestApp app = new TestApp(folder);
    StringBuilder page =
        new StringBuilder(
            "<done><script>passed = []; onerror = function () { return true }</script>");
    for (Syntax syntax : Syntax.values()) {
      app.file(syntax + ".js", SyntaxSample.of(Set.of(syntax)) + "passed.push('" + syntax + "')");
      page.append("<script src=").append(syntax).append(".js></script>");
    }
    app.page(page + "<script>done(passed)</script>");
    String passed = browser.visit(app.dist).results().getFirst();
    return Stream.of(Syntax.values())
        .filter(it -> passed.contains('"' + it.name() + '"'))
        .collect(Collectors.toSet());
  }

  @Test
  void aCurrentBrowserPassesEverySample(@TempDir Path folder) {
    assertThat(passedIn(Browser.CHROMIUM, folder)).containsExactlyInAnyOrder(Syntax.values());
  }

  @Test
  void chromium64FailsExactlyWhatItLacks(@TempDir Path folder) {
    Set<Syntax> passed = passedIn(Browser.CHROMIUM_64, folder);
    Targets chrome = TargetResolver.builtIn("chrome 64");
    for (Syntax syntax : Syntax.values()) {
      assertThat(passed.contains(syntax))
          .as(syntax.name())
          // This build of Chromium 64 was made without Unicode's property tables.
          .isEqualTo(
              chrome.lackingSyntax(syntax.id()).isEmpty()
                  && syntax != Syntax.REGEX_UNICODE_PROPERTIES);
    }
  }

  @Test
  void noBrowserHadAStandInBeforeTheSyntaxThatItStandsFor() {
    for (String name :
        TargetResolver.builtIn(
                "chrome >= 64, firefox >= 60, safari >= 11, ios >= 11, edge >= 16, samsung >= 8")
            .browsers()) {
      Targets browser = TargetResolver.builtIn(name);
      SyntaxSample.STAND_INS.forEach(
          (syntax, standIn) -> {
            // The sample of import.meta also asks for named groups outside Firefox, and flat in
            // Safari.
            boolean more =
                syntax == Syntax.IMPORT_META
                    && !name.startsWith("firefox")
                    && (!browser.lackingSyntax(Syntax.REGEX_NAMED_GROUPS.id()).isEmpty()
                        || (name.matches("(ios|safari).*")
                            && !browser
                                .lackingFeature("javascript.builtins.Array.flat")
                                .isEmpty()));
            // Safari parses top-level await with faults, which no sample of syntax can show.
            boolean absent =
                syntax == Syntax.TOP_LEVEL_AWAIT
                    ? !browser.lackingFeature(syntax.id()).isEmpty()
                    : !browser.lackingSyntax(syntax.id()).isEmpty();
            if (absent && !more) {
              assertThat(browser.lackingSyntax(standIn.id()))
                  .as("%s for %s in %s", standIn, syntax, name)
                  .isNotEmpty();
            }
          });
    }
  }
}
