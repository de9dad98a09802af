/** Lowers blocks and loops: {@code let}, {@code const}, {@code using}, {@code for…of}. */
@NullMarked
package dev.weir.compiler.transpile.blocks;

import org.jspecify.annotations.NullMarked;
