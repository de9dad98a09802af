package dev.weir.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.config.caniuse.CanIUse;
import dev.weir.config.options.Options;
import dev.weir.config.reader.Configuration;
import dev.weir.config.targets.TargetResolver;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Damaged input gives an answer or a message with a place, and never another exception. {@code
 * -Dweir.fuzz=N -Dweir.seed=S} makes a longer or another run.
 */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("weir.fuzz", 1500);
  private static final List<String> PIECES =
      List.of(
          "",
          " ",
          ",",
          ".",
          "-",
          "%",
          "\"",
          "\\",
          "{",
          "}",
          "[",
          "]",
          ":",
          "#",
          "\n",
          "\0",
          "/*",
          "*",
          "(",
          "null",
          "true",
          "0",
          "-1",
          "1e999",
          "99999999999999999999",
          "not ",
          " and ",
          "İ",
          "\uD800",
          "\uFEFF",
          "[[[[[[",
          "tp",
          "esr");
  private static final String CONFIGURATION =
      """
      {"targets": {"chrome": 58, "browsers": ["ie 11"], "esmodules": "intersect"}, "modernTargets": "edge 90",
       "include": ["es.math.*"], "corejs": {"version": "3.30"}, "cacheSize": "2 GB", "threads": 2, "out": "x",
       "remoteCache": "http://a:1/b", "promiseImportName": "p${i}", "minify": "full", "polyfills": ["es/map"],
       "publicPath": {"placeholder": "/p/", "expression": "e", "html": "x", "excludeScripts": {"regex": "a+"}},
       "customPolyfills": {"polyfill:a": {"features": ["api.fetch"], "packages": [{"packageName": "a"}]}},
       "passThrough": {"libs": ["a"]}, "apps": ["a/*/{b,c}", {"path": "**/dist", "loose": true}]}
      """;

  private final Random random = new Random(Long.getLong("weir.seed", 1));
  private int accepted;
  @TempDir Path root;

  @Test
  void queries() {
    QueryGenerator generator = new QueryGenerator(CanIUse.builtIn(), random);
    for (int i = 0; i < ROUNDS; i++) {
      String query =
          damaged(generator.query().replace("current", "last 1").replace("CURRENT", "last 1"));
      survives(query, "targets", () -> resolve(Configuration.optionsOf(Map.of("targets", query))));
    }
    assertThat(accepted).isBetween(ROUNDS / 100, ROUNDS - 1);
  }

  @Test
  void weirJson() {
    for (int i = 0; i < ROUNDS; i++) {
      String text = damaged(CONFIGURATION);
      survives(
          text,
          "weir.json",
          () -> resolve(new Project(root).load(text).optionsFor(root.resolve("a/dist"))));
    }
    assertThat(accepted).isBetween(ROUNDS / 100, ROUNDS - 1);
  }

  @Test
  void browserslistFiles() {
    for (int i = 0; i < ROUNDS / 3; i++) {
      String list =
          damaged("ie 11 # old\n[production test]\n> 1% in my stats, not ie 9\n[other]\ndead");
      String stats =
          i % 2 == 0
              ? "{\"ie\": {\"9\": 2}}"
              : damaged("{\"ie\": {\"9\": 2, \"0\": 5}, \"x\": {\"y\": 4}}");
      new Project(root).write(".browserslistrc", list);
      new Project(root).write("browserslist-stats.json", stats);
      survives(list + stats, "browserslist", () -> resolve(Configuration.optionsOf(Map.of())));
    }
    assertThat(accepted).isBetween(ROUNDS / 100, ROUNDS - 1);
  }

  @Test
  void hugeInput() {
    survives("deep", "weir.json", () -> new Project(root).load("{\"apps\":" + "[".repeat(100_000)));
    for (String unit : List.of(" ", "1", "a", "1.", "ie 11, ")) {
      survives(
          unit,
          "targets",
          () ->
              resolve(
                  Configuration.optionsOf(
                      Map.of("targets", "cover " + unit.repeat(20_000) + "x"))));
    }
    assertThat(accepted).isZero();
  }

  private void resolve(Options options) {
    new TargetResolver(Map.of()).resolve(options, root);
  }

  private void survives(String input, String place, Runnable reading) {
    try {
      reading.run();
      accepted++;
    } catch (ConfigException e) {
      assertThat(e).as(input).hasMessageContaining(place);
    } catch (RuntimeException e) {
      throw new AssertionError(input, e);
    }
  }

  private String damaged(String text) {
    StringBuilder damaged = new StringBuilder(text);
    for (int edits = random.nextInt(1, 3); edits > 0; edits--) {
      int at = random.nextInt(damaged.length() + 1);
      damaged.replace(at, at + random.nextInt(4), PIECES.get(random.nextInt(PIECES.size())));
    }
    return damaged.toString();
  }
}
