/** Lowers a style sheet: text and settings in, text and its needs out. */
@NullMarked
package dev.weir.compiler.css;

import org.jspecify.annotations.NullMarked;
