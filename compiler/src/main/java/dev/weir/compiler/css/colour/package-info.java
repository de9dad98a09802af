/** Computes colours. */
@NullMarked
package dev.weir.compiler.css.colour;

import org.jspecify.annotations.NullMarked;
