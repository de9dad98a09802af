/** Lowers parameters, arrows, generators and async functions. */
@NullMarked
package dev.weir.compiler.transpile.functions;

import org.jspecify.annotations.NullMarked;
