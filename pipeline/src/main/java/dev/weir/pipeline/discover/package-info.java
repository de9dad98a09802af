/**
 * The discover stage: what an app consists of, how each chunk is loaded, and so in which forms it
 * must be compiled.
 */
@NullMarked
package dev.weir.pipeline.discover;

import org.jspecify.annotations.NullMarked;
