/** Tells when a bundler has written to a folder. */
@NullMarked
package dev.weir.pipeline.watch;

import org.jspecify.annotations.NullMarked;
