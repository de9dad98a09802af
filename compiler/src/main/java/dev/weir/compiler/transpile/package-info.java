/**
 * Lowers the syntax that the targets lack. {@link Transpiler} has the order, and the packages below
 * have the lowerings, one a file. The helpers that lowered code calls are in {@code
 * browser/helpers}.
 */
@NullMarked
package dev.weir.compiler.transpile;

import org.jspecify.annotations.NullMarked;
