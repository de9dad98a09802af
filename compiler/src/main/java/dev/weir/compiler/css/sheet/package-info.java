/** What goes into the lowering of a style sheet, and what comes out. */
@NullMarked
package dev.weir.compiler.css.sheet;

import org.jspecify.annotations.NullMarked;
