package dev.weir.pipeline.link;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Weir;
import dev.weir.browsers.Browser;
import dev.weir.browsers.Visit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Legacy chunks must run in the order in which an engine runs the modules. */
class ModuleOrderTest {
  private static final int GRAPHS = 12;
  private static final int MODULES = 7;

  @Test
  void everyImporterWaitsForTopLevelAwait(@TempDir Path folder) throws IOException {
    Path dist = Files.createDirectory(folder.resolve("dist"));
    Random random = new Random(1);
    for (int graph = 0; graph < GRAPHS; graph++) {
      for (int module = 0; module < MODULES; module++) {
        Files.writeString(
            dist.resolve(graph + "-" + module + ".js"), module(random, graph, module));
      }
    }
    Files.writeString(
        dist.resolve("main.js"),
        """
        const load = (name) => import(`./${name}.js`).then(() => log.push(`${name} imported`), (error) => log.push(`${name} ${error}`))
        for (let graph = 0; graph < %d; graph++) {
          // The second import starts while the first is held up, and then each wait ends in turn.
          const started = new Promise((resolve) => (self.rootReached = resolve))
          let pending = true
          const first = load(`${graph}-0`)
          await started
          const both = Promise.all([first, import(`./${graph}-1.js`).then((module) => module.ran, String)])
          both.then(() => (pending = false))
          while (pending) await new Promise((resolve) => setTimeout(resolve, 2)).then(() => waits.shift()?.())
          while (waits.length) await new Promise((resolve) => setTimeout(resolve, 2, waits.shift()()))
          log.push((await both)[1])
        }
        done(log)"""
            .formatted(GRAPHS));
    Files.writeString(
        dist.resolve("index.html"),
        "<body><script>var log = [], waits = [];"
            + Browser.DONE
            + "</script><script type=module src=main.js></script>");
    Path out = folder.resolve("out");
    Weir.create()
        .targets("ie 11, safari 6")
        .option("cache", false)
        .out(out)
        .build(dist)
        .blockLast();

    Visit expected = Browser.CHROMIUM.visit(dist);
    assertThat(expected.results()).singleElement().asString().contains("resumed", "failed");
    for (Browser browser : List.of(Browser.PHANTOM, Browser.CHROMIUM_64)) {
      assertThat(browser.visit(out).results()).isEqualTo(expected.results());
    }
  }

  /** Module 0 imports 1, and each imports some later ones. The last is the first to run. */
  private static String module(Random random, int graph, int module) {
    StringBuilder code = new StringBuilder();
    for (int other = MODULES - 1; other > module; other--) {
      if (other == MODULES - 1 || other == 1 || random.nextInt(3) == 0) {
        code.append("import './%d-%d.js';".formatted(graph, other));
      }
    }
    code.append("rootReached(); log.push('%d-%d');".formatted(graph, module));
    if (random.nextInt(3) == 0) {
      code.append("await new Promise((resolve) => waits.push(resolve)); log.push('resumed');");
      code.append(random.nextInt(8) == 0 ? "throw 'failed';" : "");
    }
    return code.append("export const ran = true").toString();
  }
}
