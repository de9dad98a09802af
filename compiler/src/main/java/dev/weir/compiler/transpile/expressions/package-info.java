/** Lowers operators, literals, spread and patterns. */
@NullMarked
package dev.weir.compiler.transpile.expressions;

import org.jspecify.annotations.NullMarked;
