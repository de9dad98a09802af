/**
 * The polyfill-merge stage: from what an app's chunks use to its polyfill chunks, the gate's checks
 * and the warnings for what nothing supplies. It reads results, never their ASTs. May use {@code
 * builtins}, {@code chunk}, {@code compile}, {@code pages}, {@code usage}, {@code config} and
 * {@code storage}.
 */
@NullMarked
package dev.weir.pipeline.polyfill;

import org.jspecify.annotations.NullMarked;
