/**
 * The values that pass between stages: what a chunk is compiled with, and what comes of it. They
 * hold no AST, so they can be cached and sent to other machines. The pipeline also shares the
 * compiler's search through their bytes.
 */
@NullMarked
package dev.weir.compiler.chunk;

import org.jspecify.annotations.NullMarked;
