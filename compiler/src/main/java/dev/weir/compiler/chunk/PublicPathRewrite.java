package dev.weir.compiler.chunk;

/** Replaces {@code placeholder} in a chunk's strings with {@code expression}, read at run time. */
public record PublicPathRewrite(String placeholder, String expression) {}
