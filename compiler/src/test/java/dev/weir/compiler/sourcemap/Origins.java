package dev.weir.compiler.sourcemap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.compiler.chunk.ChunkResult;
import java.util.HashMap;
import java.util.Map;

/** Reads a result's source map. */
public final class Origins {
  private Origins() {}

  /** For each offset in the code where a segment begins, the one in the source. */
  public static Map<Integer, Integer> of(ChunkResult result, String source) {
    int[] pairs = result.mappings();
    for (int i = 0; i < pairs.length; i += 2) {
      assertThat(pairs[i]).isGreaterThanOrEqualTo(i == 0 ? 0 : pairs[i - 2]);
    }
    byte[] map = new SourceMap(result.code(), pairs, source).toInput("in.js");
    Segments segments;
    try {
      segments = InputMap.parse(map, "").segments;
    } catch (BrokenMapException e) {
      throw new AssertionError(e);
    }
    Lines inCode = new Lines(result.code());
    Lines inSource = new Lines(source);
    Map<Integer, Integer> origins = new HashMap<>();
    for (int i = 0; i < segments.count(); i++) {
      int origin = inSource.offset(segments.sourceLine(i), segments.sourceColumn(i));
      assertThat(origins.put(inCode.offset(segments.line(i), segments.column(i)), origin)).isNull();
    }
    return origins;
  }
}
