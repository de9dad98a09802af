package dev.weir.compiler.transpile;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.weir.compiler.ChunkCompiler;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.engines.NodeJs;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/**
 * Generated programs must log the same once lowered. {@code -Dweir.programs=N} makes a try longer.
 */
class RandomProgramsTest {
  private static final int PROGRAMS = Integer.getInteger("weir.programs", 40);

  private static final String COMPARE =
      """
      runFixtures(fixtures, (results) => {
        for (const key in results) {
          const [lowered, original] = [key, key.split(' ')[0]].map((name) => results[name].join('\\n'));
          if (lowered !== original || original.includes('fixture failed')) console.log('differs: ' + key);
        }
        console.log('compared ' + Object.keys(results).length);
      })""";

  @Property(tries = 3, seed = "20261221", shrinking = ShrinkingMode.OFF)
  void loweredProgramsLogTheSame(@ForAll int firstSeed) {
    compare(firstSeed, RandomProgram::write);
  }

  @Property(tries = 3, seed = "20261224", shrinking = ShrinkingMode.OFF)
  void scopesAndClassesKeepTheirMeaningInEveryPlace(@ForAll int firstSeed) {
    compare(firstSeed, RandomScopes::write);
  }

  private static void compare(int firstSeed, LongFunction<String> writer) {
    StringBuilder script =
        new StringBuilder(Fixtures.resource("harness.js")).append("var fixtures = {};\n");
    List<Map.Entry<String, ChunkSettings>> variants = List.copyOf(Variants.all().entrySet());
    for (int i = 0; i < PROGRAMS; i++) {
      long seed = firstSeed * 1_000_003L + i;
      String program = "function (log, attempt, wait) {" + writer.apply(seed) + "};\n";
      script.append("fixtures['%d'] = %s".formatted(seed, program));
      for (Map.Entry<String, ChunkSettings> variant :
          List.of(variants.getFirst(), variants.get(1 + i % (variants.size() - 1)))) {
        String written = "fixtures['%d %s'] = %s".formatted(seed, variant.getKey(), program);
        String source = i % 2 == 0 ? written : Variants.minified(written);
        String code =
            new TextNode(ChunkCompiler.compile(source, variant.getValue()).code()).toString();
        script.append(
            "try { new Function('fixtures', %s)(fixtures) } catch (e) { console.log('%d %s: ' + e) }\n"
                .formatted(code, seed, variant.getKey()));
      }
    }
    assertThat(NodeJs.evaluate(script + COMPARE)).isEqualTo("compared " + PROGRAMS * 3);
  }
}
