package dev.weir.compiler.syntax;

/** Text that a copy of a {@link Fold} has in the place of a stretch of the source, often empty. */
public record Splice(int start, int end, String text) {}
