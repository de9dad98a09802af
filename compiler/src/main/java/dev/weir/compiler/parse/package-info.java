/**
 * Text to tree, in one pass. Closure's parser loses positions on long lines and refuses syntax that
 * bundlers emit, so this one builds Closure's nodes itself.
 */
@NullMarked
package dev.weir.compiler.parse;

import org.jspecify.annotations.NullMarked;
