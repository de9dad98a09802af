/** Selectors, their specificity, and their forms without lists. */
@NullMarked
package dev.weir.compiler.css.selector;

import org.jspecify.annotations.NullMarked;
