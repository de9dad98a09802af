/**
 * Puts a run-time public path in the place of its placeholder, in modern and legacy chunks, before
 * they are lowered.
 */
@NullMarked
package dev.weir.compiler.rewrite;

import org.jspecify.annotations.NullMarked;
