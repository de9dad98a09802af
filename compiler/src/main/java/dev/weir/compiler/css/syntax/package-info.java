/** Reads and prints CSS. What it does not know, it keeps as written. */
@NullMarked
package dev.weir.compiler.css.syntax;

import org.jspecify.annotations.NullMarked;
