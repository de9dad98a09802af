package dev.weir.compiler.transpile;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.weir.compiler.ChunkCompiler;
import dev.weir.compiler.chunk.ChunkResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class FixturesTest extends Fixtures {
  @TestFactory
  Stream<DynamicTest> loweredCodeMeansTheSame() throws IOException {
    return compareAll(UnaryOperator.identity());
  }

  @TestFactory
  Stream<DynamicTest> soDoesMinifiedCode() throws IOException {
    return compareAll(Variants::minified);
  }

  private static Stream<DynamicTest> compareAll(UnaryOperator<String> written) throws IOException {
    List<String> scripts = new ArrayList<>();
    Map<String, String> cases = new LinkedHashMap<>();
    Variants.all()
        .forEach(
            (variant, settings) -> {
              for (String name : NAMES) {
                String key = name + " for " + variant;
                ChunkResult result =
                    ChunkCompiler.compile(written.apply(registration(name, key)), settings);
                if (!variant.startsWith("only") && !variant.startsWith("all but")) {
                  assertThat(result.warnings()).as(key).isEmpty();
                }
                scripts.add(result.code());
                cases.put(key, name);
              }
            });
    JsonNode actual = runInChromium(scripts);
    return cases.entrySet().stream()
        .map(it -> compare(it.getKey(), actual.get(it.getKey()), it.getValue()));
  }
}
