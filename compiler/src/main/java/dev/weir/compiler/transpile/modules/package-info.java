/** Writes imports, exports and top-level await in each module format. */
@NullMarked
package dev.weir.compiler.transpile.modules;

import org.jspecify.annotations.NullMarked;
