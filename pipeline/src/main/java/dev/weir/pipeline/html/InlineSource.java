package dev.weir.pipeline.html;

/**
 * Code that stands in a page: the text of a script element, or a handler attribute as a function.
 *
 * @param name a file name beside the page that no file has. Imports are resolved from it.
 * @param line the line of the page on which the code begins, from 1
 * @param column likewise
 */
public record InlineSource(
    String name, boolean module, String code, String page, int line, int column) {}
