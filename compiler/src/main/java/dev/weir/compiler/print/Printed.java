package dev.weir.compiler.print;

import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Text;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A printed chunk.
 *
 * @param mappings pairs of an offset in the code and one in the source
 * @param anchors likewise, where copies begin; none unless most of the code is copied
 * @param references where each marked string went, by its offset in the source
 * @param syntax what the code uses above ES5
 */
@SuppressWarnings("ArrayRecordComponent")
public record Printed(
    Text code,
    int[] mappings,
    int[] anchors,
    Map<Integer, List<Range>> references,
    Set<Syntax> syntax) {
  /** A stretch of the code. */
  public record Range(int start, int end) {}
}
