/** The files in the compiler's jar. */
@NullMarked
package dev.weir.compiler.data;

import org.jspecify.annotations.NullMarked;
