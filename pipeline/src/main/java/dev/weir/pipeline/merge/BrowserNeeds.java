package dev.weir.pipeline.merge;

import dev.weir.compiler.chunk.Syntax;
import java.util.List;
import java.util.Set;

/**
 * What the modern build needs of a browser.
 *
 * @param builtIns paths from the global object, such as {@code Array.prototype.at}
 * @param workerBuiltIns those that workers need, which only the legacy build can supply
 * @param pageImports whether a script that is lowered in place calls {@code import()}
 */
public record BrowserNeeds(
    Set<Syntax> syntax,
    List<String> builtIns,
    List<String> workerBuiltIns,
    boolean moduleWorkers,
    boolean pageImports) {}
