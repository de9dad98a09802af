/**
 * Reads minified code without building a tree, to find the stretches that no stage needs to see.
 *
 * <p>It knows only common syntax, and gives up at anything else: white space, syntax that only a
 * tree can lower, a name that a stage looks for, an error. The parser then reads that place, so
 * giving up is always right, and no error is reported from here. The rules are a chain of classes
 * that ends in {@link Skimmer}, so that they share one object's fields.
 */
@NullMarked
package dev.weir.compiler.skim;

import org.jspecify.annotations.NullMarked;
