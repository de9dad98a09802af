package dev.weir.pipeline.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.pipeline.discover.Unit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Chunks that change under their own names.
 *
 * @param inlineCode the new code of those that stand in pages, by name
 */
record InPlace(Output output, Map<String, String> inlineCode) {
  static InPlace of(Unit unit, Edits edits, ChunkMaps maps) {
    ChunkMaps.Finished finished = maps.finish(unit.chunk(), unit.compiled(), edits, unit.path());
    return unit.chunk().isInline()
        ? new InPlace(
            finished.beside(), Map.of(unit.path(), new String(finished.code().bytes(), UTF_8)))
        : new InPlace(finished.at(unit.path()), Map.of());
  }

  static InPlace all(List<InPlace> parts) {
    Map<String, String> inlineCode = new HashMap<>();
    parts.forEach(part -> inlineCode.putAll(part.inlineCode));
    return new InPlace(
        Output.all(parts.stream().map(InPlace::output).toList()), Map.copyOf(inlineCode));
  }
}
