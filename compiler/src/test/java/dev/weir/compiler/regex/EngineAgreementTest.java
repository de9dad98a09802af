package dev.weir.compiler.regex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.browsers.Browser;
import dev.weir.compiler.chunk.Syntax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds seeded expressions against real engines. A batch goes to a browser at once. */
class EngineAgreementTest {
  private static final long SEED = 1;

  @TempDir Path site;

  private List<String> run(Browser browser, String script) throws IOException {
    Files.writeString(site.resolve("cases.js"), Browser.DONE + script + "done(found)");
    Files.writeString(
        site.resolve("index.html"), "<meta charset=utf-8><script src=cases.js></script>");
    return browser.visit(site).results();
  }

  /** Everything for half of the cases, and any mix for the rest. */
  private static Set<Syntax> someSyntax(Random random) {
    Set<Syntax> syntax = EnumSet.allOf(Syntax.class);
    if (random.nextBoolean()) {
      syntax.removeIf(_ -> random.nextBoolean());
    }
    return syntax;
  }

  @Test
  void loweredExpressionsMatchWhatTheOriginalsMatch() throws IOException {
    RandomRegex generator = new RandomRegex(SEED);
    Random random = new Random(SEED);
    Comparison comparison = new Comparison();
    for (int i = 0; i < 1500; i++) {
      String flags = generator.nextFlags();
      String pattern = generator.pattern();
      if (pattern.contains("\\k") && pattern.matches(".*\\(\\?(-?i|is).*")) {
        continue; // A backreference under a case modifier gets a warning instead.
      }
      comparison.add(pattern, flags, someSyntax(random), subjects(generator, pattern));
    }
    assertThat(run(Browser.CHROMIUM, comparison.script())).containsExactly("[]");
  }

  /** {@code \b} and backreferences cannot be taught Unicode's case folding. */
  private static List<String> subjects(RandomRegex generator, String pattern) {
    boolean foldsAsEs5 = pattern.contains("\\k") || pattern.contains("\\b");
    return generator.subjects().stream()
        .map(text -> foldsAsEs5 ? text.replaceAll("[ſ\u212aẞ𐐀]", "") : text)
        .toList();
  }

  @Test
  void noiseIsRefusedExactlyIfTheEngineRefusesIt() throws IOException {
    RandomRegex generator = new RandomRegex(SEED);
    Random random = new Random(SEED);
    Comparison comparison = new Comparison();
    for (int i = 0; i < Integer.getInteger("weir.fuzz", 10_000); i++) {
      String flags = generator.nextFlags();
      String pattern = generator.noise();
      comparison.add(
          pattern, flags, someSyntax(random), subjects(generator, pattern).subList(2, 4));
    }
    assertThat(run(Browser.CHROMIUM, comparison.script())).containsExactly("[]");
  }

  @Test
  void anEs5EngineParsesEveryLiteralThatIsLeft() throws IOException {
    RandomRegex generator = new RandomRegex(SEED);
    StringJoiner literals = new StringJoiner(",\n", "var found = [", "].length > 200;");
    for (int i = 0; i < 400; i++) {
      String flags = generator.nextFlags();
      LoweredRegex regex =
          RegexLowering.lower(generator.pattern(), flags, EnumSet.allOf(Syntax.class));
      if (!regex.constructed()) {
        literals.add("/" + regex.pattern() + "/" + regex.flags());
      }
    }
    assertThat(run(Browser.PHANTOM, literals.toString())).containsExactly("true");
  }
}
