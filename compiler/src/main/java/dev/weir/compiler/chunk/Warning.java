package dev.weir.compiler.chunk;

/** Something in a chunk that will not work in every target, at an offset in its source. */
public record Warning(int offset, String message) {}
