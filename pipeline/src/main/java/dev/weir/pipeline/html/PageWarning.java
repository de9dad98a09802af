package dev.weir.pipeline.html;

/**
 * Something in a page, style sheet or manifest that will not work.
 *
 * @param line from 1, or 0 if it concerns the whole file
 */
public record PageWarning(String file, int line, String message) {}
