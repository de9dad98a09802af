package dev.weir.compiler.chunk;

import java.util.List;

/**
 * How an ES module stands in for top-level await: it exports a promise, and waits for those of its
 * imports.
 *
 * @param exportName the name under which a waiting chunk exports its promise
 * @param importName the local name of an imported promise, with {@code ${i}} for its number
 * @param waitingImports the specifiers of static imports that export such a promise
 * @param waitingDynamicImports likewise for {@code import()} with a constant specifier
 * @param computedImportsWait whether an {@code import()} of a computed name may reach one
 */
public record AwaitPlan(
    String exportName,
    String importName,
    List<String> waitingImports,
    List<String> waitingDynamicImports,
    boolean computedImportsWait) {}
