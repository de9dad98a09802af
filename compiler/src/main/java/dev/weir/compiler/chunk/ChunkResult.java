package dev.weir.compiler.chunk;

import java.util.List;

/**
 * A compiled chunk: a pure function of its text and {@link ChunkSettings}. All offsets count UTF-16
 * units.
 *
 * @param code the output, with no source map comment. Legacy builds are pure ASCII.
 * @param mappings pairs of an offset in the code, ascending, and its offset in the source
 * @param module whether the source was read as a module
 * @param references in source order
 * @param computedImports whether the chunk calls {@code import()} with a computed name
 * @param sourceMapUrl the URL in the source's {@code sourceMappingURL} comment, or empty
 */
@SuppressWarnings("ArrayRecordComponent") // Boxed offsets would cost more than the code.
public record ChunkResult(
    String code,
    int[] mappings,
    boolean module,
    List<Reference> references,
    boolean computedImports,
    Needs needs,
    List<Warning> warnings,
    String sourceMapUrl) {}
