package dev.weir.pipeline.merge;

import dev.weir.compiler.chunk.Syntax;
import java.util.Set;

/**
 * What the modern build needs of a browser.
 *
 * @param pageImports whether a script that is lowered in place calls {@code import()}
 */
public record BrowserNeeds(Set<Syntax> syntax, boolean moduleWorkers, boolean pageImports) {}
