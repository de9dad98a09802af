package dev.weir.loadtests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Apps of one page and one sheet of about 200 kB, in the manner of today's CSS frameworks. */
final class StyledApps {
  private static final int RULES = 1200;
  private static final List<String> LAYERS = List.of("base", "components", "utilities");
  private static final List<String> SELECTORS =
      List.of(".c#", ".c#:hover", ".c# > a, .d#", ":where(.c#, .d#) :not(.e#)", ".c#::before");
  private static final List<String> DECLARATIONS =
      List.of(
          "display:flex",
          "margin:0 #px",
          "font:400 1.#rem/1.5 system-ui",
          "padding-inline:calc(var(--space)*#)",
          "color:oklch(.6 .1 #)",
          "--tint:rgb(# 0 0/.5)",
          "background:color-mix(in oklab,var(--tint) #%,transparent)",
          "user-select:none",
          "&:focus{outline:#px solid}",
          "@media (width>=#rem){top:0}");

  private StyledApps() {}

  /** Gives their folders. */
  static List<Path> write(long seed, int count, Path folder) throws IOException {
    Random random = new Random(seed);
    List<Path> apps = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Path app = Files.createDirectories(folder.resolve("styled" + i));
      Files.writeString(app.resolve("index.html"), "<link rel=stylesheet href=main.css>");
      Files.writeString(app.resolve("main.css"), sheet(random));
      apps.add(app);
    }
    return apps;
  }

  private static String sheet(Random random) {
    StringBuilder css = new StringBuilder();
    for (int rule = 0; rule < RULES; rule++) {
      css.append("@layer %s{%s{".formatted(pick(LAYERS, random), pick(SELECTORS, random)));
      for (int i = 0; i < 5; i++) {
        css.append(pick(DECLARATIONS, random)).append(';');
      }
      css.append("}}\n");
    }
    return css.toString();
  }

  private static String pick(List<String> choices, Random random) {
    return choices
        .get(random.nextInt(choices.size()))
        .replace("#", String.valueOf(random.nextInt(100)));
  }
}
