/** The lowerings of rules, declarations and values. */
@NullMarked
package dev.weir.compiler.css.lower;

import org.jspecify.annotations.NullMarked;
