package dev.weir.compiler.transpile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.compiler.ChunkCompiler;
import dev.weir.compiler.chunk.AwaitPlan;
import dev.weir.compiler.chunk.ChunkException;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.compiler.chunk.Layout;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.ModuleFormat;
import dev.weir.compiler.chunk.Role;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.engines.NodeJs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Loads each format in its real loader, and compares with Node running the ES modules themselves.
 */
class ModuleFormatsTest {
  private static final Map<String, String> MODULES =
      Map.of(
          "main",
          """
          import fallback, { count, bump, swap, 'a-b' as quoted, unbound } from './counter.js'
          import * as all from './middle.js'
          import { heard } from './cycle.js'
          export function ping(...words) { return `pong ${[...words]}` }
          const exports = 1, require = 2, Object = 3, define = 4
          const seen = [count, bump(), count, all.total, swap(), all.space.count, all.count, quoted, fallback(), unbound(), quoted, heard]
          let refusal
          try { count = 1 } catch (error) { refusal = error.name }
          export default import('./lazy.js').then((lazy) => [seen, refusal, this, new lazy.default().size, 'default' in all, exports, require, Object, define])
          """,
          "counter",
          """
          export let count = 0, other = 9
          export const bump = () => count++
          export function swap() { [count, other] = [other, count]; for (count of [count + 1]); }
          export function unbound() { (function () { return function () { other += 2 } })()(); return this === undefined }
          export default function () { return 'default' }
          export { other as 'a-b' }
          """,
          "middle",
          """
          export * from './counter.js'
          export * as space from './counter.js'
          export { count as total } from './counter.js'
          """,
          "cycle",
          "import { ping } from './main.js'; export const heard = ping('early')",
          "lazy",
          "export default class { size = 3 }");

  private static final Map<String, String> WAITING =
      Map.of(
          "main",
          """
          import { log } from './log.js'
          import './middle.js'
          import './quick.js'
          export function early() { return 'hoisted' }
          export default import('./lazy.js').then((lazy) => [log, lazy.value, lazy.Late.name])
          """,
          "log",
          "export const log = []",
          "middle",
          "import { log } from './log.js'; export * from './slow.js'; log.push('middle')",
          "slow",
          """
          import { log } from './log.js'
          import { early } from './main.js'
          log.push('slow starts', early())
          for await (const step of [new Promise((resolve) => setTimeout(resolve, 5, 'slow ends'))]) log.push(step)
          """,
          "quick",
          "import { log } from './log.js'; log.push('quick')",
          "lazy",
          "export const { value } = await new Promise((resolve) => setTimeout(resolve, 5, { value: 1 })); export class Late {}");

  private static final String PRINT =
      "(main) => main.default.then((value) => console.log(JSON.stringify(value)))";

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PAGE")
  void bindingsStayLiveThroughCyclesAndReExports(ModuleFormat format) throws IOException {
    Map<String, String> modules = new HashMap<>(MODULES);
    if (format == ModuleFormat.AMD || format == ModuleFormat.UMD) {
      // Their loaders run a module's imports before any of its code, hoisted or not.
      modules.put("cycle", "export const heard = 'no cycle'");
    }
    String expected = load(write(modules, (name, source) -> source), ModuleFormat.ES);
    for (Lowering lowering : List.of(Lowering.ES5, Lowering.NONE)) {
      Path lowered = write(modules, (name, source) -> compile(source, format, lowering, null));
      assertThat(load(lowered, format)).isEqualTo(expected);
      if (format == ModuleFormat.UMD) {
        assertThat(load(lowered, ModuleFormat.AMD)).isEqualTo(expected);
      }
    }
  }

  @Test
  void umdFallsBackOnGlobals() {
    String counter = compile("export let n = 1", ModuleFormat.UMD, Lowering.ES5, null);
    String user =
        compile(
                "import { n } from './my-lib.js'; console.log(n)",
                ModuleFormat.UMD,
                Lowering.ES5,
                null)
            .replace("myLib={}", "user={}");
    assertThat(
            NodeJs.evaluate(
                "require('vm').runInNewContext(String.raw`%s`, {console})"
                    .formatted(counter + user)))
        .isEqualTo("1");
  }

  @Test
  void commonJsImportsPlainCommonJsAndShowsItsNamesToNode() throws IOException {
    Files.writeString(folder.resolve("plain.cjs"), "module.exports = () => 'plain'");
    Files.writeString(
        folder.resolve("lib.cjs"),
        compile(
            "import plain from './plain.cjs'; export const said = plain() + import.meta.url.slice(-8)",
            ModuleFormat.COMMONJS,
            Lowering.ES5,
            null));
    assertThat(NodeJs.run(folder, "import('./lib.cjs').then(({ said }) => console.log(said))", "-"))
        .isEqualTo("plain/lib.cjs");
  }

  @Test
  void topLevelAwaitKeepsItsOrderInSystemJsAndAsAnExportedPromise() throws IOException {
    String expected = load(write(WAITING, (name, source) -> source), ModuleFormat.ES);
    for (Lowering lowering : List.of(Lowering.ES5, Lowering.NONE)) {
      Path system =
          write(WAITING, (name, source) -> compile(source, ModuleFormat.SYSTEMJS, lowering, null));
      assertThat(load(system, ModuleFormat.SYSTEMJS)).isEqualTo(expected);

      Path promised =
          write(
              WAITING,
              (name, source) -> {
                List<String> waits =
                    Stream.of("./main.js", "./middle.js", "./slow.js")
                        .filter(source::contains)
                        .toList();
                return compile(
                    source,
                    ModuleFormat.ES,
                    lowering,
                    new AwaitPlan("ready", "ready_${i}", waits, List.of("./lazy.js"), false));
              });
      assertThat(
              NodeJs.run(
                  promised,
                  "import('./main.js').then((main) => main.ready.then(() => main)).then(%s)"
                      .formatted(PRINT),
                  "-"))
          .isEqualTo(expected);
      assertThat(
              ChunkCompiler.compile(
                      Files.readString(promised.resolve("slow.js")),
                      settings(ModuleFormat.ES, Lowering.NONE, null))
                  .needs()
                  .syntax())
          .doesNotContain(Syntax.TOP_LEVEL_AWAIT);
    }
  }

  @Test
  void commonJsRefusesTopLevelAwaitAtItsPlace() {
    assertThatThrownBy(() -> compile("let a = await 1", ModuleFormat.COMMONJS, Lowering.ES5, null))
        .isInstanceOfSatisfying(ChunkException.class, e -> assertThat(e.offset()).isEqualTo(8))
        .hasMessageContaining("--modules systemjs");
  }

  private static ChunkSettings settings(ModuleFormat format, Lowering lowering, AwaitPlan plan) {
    return ChunkSettings.standAlone(Role.MODULE, format, lowering, Layout.COMPACT)
        .with(plan)
        .withModuleName("my-lib");
  }

  private static String compile(
      String source, ModuleFormat format, Lowering lowering, AwaitPlan plan) {
    return ChunkCompiler.compile(source, settings(format, lowering, plan)).code();
  }

  private Path write(Map<String, String> modules, BinaryOperator<String> transform)
      throws IOException {
    Path app = Files.createTempDirectory(folder, "app");
    for (Map.Entry<String, String> module : modules.entrySet()) {
      Files.writeString(
          app.resolve(module.getKey() + ".js"),
          transform.apply(module.getKey(), module.getValue()));
    }
    Files.writeString(app.resolve("package.json"), "{\"type\": \"module\"}");
    return app;
  }

  private static String load(Path app, ModuleFormat format) throws IOException {
    if (format != ModuleFormat.ES) {
      Files.deleteIfExists(app.resolve("package.json"));
    }
    String loading =
        switch (format) {
          case ES, PAGE -> "import(url)";
          case SYSTEMJS -> "require('systemjs').System.import(url)";
          case COMMONJS, UMD -> "Promise.resolve(require(app + '/main.js'))";
          // RequireJS takes a name that ends in .js for a path, and cannot tell two spellings of
          // one.
          case AMD ->
              """
              new Promise((resolve) => {
                const fs = require('fs');
                for (const name of fs.readdirSync(app)) fs.writeFileSync(`${app}/${name}`, fs.readFileSync(`${app}/${name}`, 'utf8').replaceAll('.js"', '"'));
                require('requirejs').config({ baseUrl: app })(['main'], resolve)
              })""";
        };
    return NodeJs.run(
        Path.of("."),
        "const app = process.argv[2], url = require('url').pathToFileURL(app + '/main.js').href; %s.then(%s)"
            .formatted(loading, PRINT),
        "-",
        app.toString());
  }
}
