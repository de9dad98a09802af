package dev.weir.compiler.chunk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/**
 * A compiled chunk: a pure function of its text and {@link ChunkSettings}. All offsets count UTF-16
 * units.
 *
 * @param utf8 begins with the code, which has no source map comment
 * @param length that of the code, in bytes
 * @param ascii whether that is pure ASCII, as in legacy builds, so that offsets count bytes too
 * @param mappings pairs of an offset in the code, ascending, and its offset in the source. A copy
 *     has them for its first and its last character only.
 * @param anchors pairs like those, where copies begin, counting the source's bytes; none unless
 *     most of the code is copied
 * @param module whether the source was read as a module
 * @param references in source order
 * @param computedImports whether the chunk calls {@code import()} with a computed name
 * @param sourceMapUrl the URL in the source's {@code sourceMappingURL} comment, or empty
 */
@SuppressWarnings("ArrayRecordComponent") // Boxed offsets would cost more than the code.
public record ChunkResult(
    byte[] utf8,
    int length,
    boolean ascii,
    int[] mappings,
    int[] anchors,
    boolean module,
    List<Reference> references,
    boolean computedImports,
    Needs needs,
    List<Warning> warnings,
    String sourceMapUrl) {
  public String code() {
    return new String(utf8, 0, length, UTF_8);
  }
}
