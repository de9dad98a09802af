package dev.weir.pipeline.link;

import static dev.weir.Outcome.ES5;
import static dev.weir.Outcome.build;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import dev.weir.Folders;
import dev.weir.Outcome;
import dev.weir.Weir;
import dev.weir.engines.NodeJs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceMapTest {
  private static final int FILLERS = 3000;
  private static final String SIMPLE = "export const a = self.b ?? 1";

  @TempDir Path root;

  /** Has esbuild put a long source on one line, with a map. Its last line is the one to find. */
  private Path bundle(String style) {
    StringBuilder source = new StringBuilder("import './other.js'\n");
    for (int i = 0; i < FILLERS; i++) {
      source.append("self.filler%d = (text) => `é😀 number ${text?.length}`\n".formatted(i));
    }
    source.append("  import('./other.js').then(() => { throw new self.Needle() })\n");
    Folders.write(root, "src/main.js", source.toString());
    Path dist = Folders.app(root.resolve("dist"), "other.js", "export {}");
    NodeJs.run(
        Path.of("."),
        """
        const [root, sourcemap] = process.argv.slice(2)
        require('esbuild').buildSync({ entryPoints: [root + '/src/main.js'], outdir: root + '/dist',
          format: 'esm', minify: true, charset: 'utf8', sourcemap })
        """,
        "-",
        root.toString(),
        style);
    return dist;
  }

  /** The column of the needle in a file, and where trace-mapping says that it came from. */
  private static String trace(Path file) {
    return NodeJs.run(
            Path.of("."),
            """
            const fs = require('fs'), { TraceMap, originalPositionFor, sourceContentFor } = require('@jridgewell/trace-mapping')
            const file = process.argv[2], code = fs.readFileSync(file, 'utf8'), inline = /base64,(.*)/.exec(code)
            const map = new TraceMap(String(inline ? Buffer.from(inline[1], 'base64') : fs.readFileSync(file + '.map')))
            const before = code.slice(0, code.indexOf('new self.Needle')).split('\\n'), column = before.at(-1).length
            const at = originalPositionFor(map, { line: before.length, column })
            const text = sourceContentFor(map, at.source).split('\\n')[at.line - 1].substr(at.column, 15)
            console.log(`${column > 100000} ${at.source}:${at.line}:${at.column} ${text}`)
            """,
            "-",
            file.toString())
        .strip();
  }

  @ParameterizedTest
  @ValueSource(strings = {"linked", "inline", "external"})
  void aPositionPastColumn100000LeadsToTheAuthorsSource(String style) {
    Path dist = bundle(style);

    Outcome outcome = build(ES5.option("modernTargets", "chrome 64"), dist);

    String legacy = Folders.legacyOf(dist, "main");
    String expected = "true ../src/main.js:" + (FILLERS + 2) + ":42 new self.Needle";
    assertThat(outcome.warnings()).isEmpty();
    assertThat(trace(dist.resolve(legacy))).isEqualTo(expected);
    assertThat(trace(dist.resolve("main.js"))).isEqualTo(expected);
    assertThat(Folders.site(dist).get(legacy).contains("sourceMappingURL=" + legacy + ".map"))
        .isEqualTo(style.equals("linked"));
  }

  @Test
  void aCachedMapIsTheSameUntilTheInputsMapChanges() {
    Path dist = bundle("linked");
    Weir cached = ES5.option("cache", true).option("cacheDir", root.resolve("cache"));
    build(cached.out(root.resolve("cold")), dist);
    build(cached.out(root.resolve("warm")), dist);
    String map = contentOf(dist.resolve("main.js.map").toFile(), UTF_8);

    build(cached, Folders.write(dist, "main.js.map", map.replace("../src/", "../moved/")));

    assertThat(Folders.contents(root.resolve("warm")))
        .isEqualTo(Folders.contents(root.resolve("cold")));
    assertThat(trace(dist.resolve(Folders.legacyOf(dist, "main")))).contains("../moved/main.js");
  }

  @Test
  void theOptionOverridesTheInput() {
    Path without =
        Folders.app(root.resolve("without"), "main.js", "\n let a = () => new self.Needle");
    Path with = bundle("linked");

    build(ES5.option("sourcemap", true), without);
    build(ES5.option("sourcemap", false), with);

    assertThat(trace(without.resolve(Folders.legacyOf(without, "main"))))
        .isEqualTo("false main.js:2:15 new self.Needle");
    assertThat(with.resolve(Folders.legacyOf(with, "main") + ".map")).doesNotExist();
  }

  @Test
  void standAloneFilesGetMapsToo() {
    Path dist = bundle("linked");

    Outcome.of(ES5.out(root.resolve("lib")).transpile(dist.resolve("main.js")));

    assertThat(root.resolve("lib").toFile().list())
        .containsExactlyInAnyOrder("main.js", "main.js.map");
    assertThat(trace(root.resolve("lib/main.js"))).endsWith(":42 new self.Needle");
  }

  @Test
  void aMissingOrBrokenMapIsAWarning() {
    Path dist =
        Folders.app(
            root,
            "main.js",
            SIMPLE + "\n//# sourceMappingURL=gone.map\n",
            "other.js",
            SIMPLE + "\n//# sourceMappingURL=other.js.map\n",
            "other.js.map",
            "{\"version\":3,");

    assertThat(build(ES5, dist).warnings())
        .satisfiesExactly(
            missing -> assertThat(missing).contains("main.js", "gone.map"),
            broken -> assertThat(broken).contains("other.js.map", "not valid JSON"));
  }
}
