/** Lowers classes and their members. */
@NullMarked
package dev.weir.compiler.transpile.classes;

import org.jspecify.annotations.NullMarked;
