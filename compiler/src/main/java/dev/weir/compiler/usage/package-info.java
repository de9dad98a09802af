/**
 * Finds the built-ins that a chunk uses, and edits its imports of polyfills. It works on the tree
 * as parsed, before any lowering.
 */
@NullMarked
package dev.weir.compiler.usage;

import org.jspecify.annotations.NullMarked;
