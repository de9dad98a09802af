/**
 * Makes a polyfill chunk from the names of what chunks use, with the gate's checks and the warnings
 * for what nothing supplies.
 */
@NullMarked
package dev.weir.pipeline.polyfill;

import org.jspecify.annotations.NullMarked;
