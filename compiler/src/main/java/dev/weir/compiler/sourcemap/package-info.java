/**
 * Turns a result's offsets into version 3 source maps, composed with the input's. Knows nothing of
 * chunks or folders.
 */
@NullMarked
package dev.weir.compiler.sourcemap;

import org.jspecify.annotations.NullMarked;
