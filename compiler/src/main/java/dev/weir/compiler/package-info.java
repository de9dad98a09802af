/**
 * Text and settings in, code and its needs out: {@link dev.weir.compiler.ChunkCompiler}. No tree
 * leaves this module.
 */
@NullMarked
package dev.weir.compiler;

import org.jspecify.annotations.NullMarked;
