/**
 * The door to the pipeline, {@link dev.weir.pipeline.Pipeline}, with the values that pass through
 * it. Behind it is the one Flux, in {@code Build}, with its threads and its bounds.
 */
@NullMarked
package dev.weir.pipeline;

import org.jspecify.annotations.NullMarked;
