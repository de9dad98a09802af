/** The look-up stage: keys, the stored form of results, and the cheapest way to one. */
@NullMarked
package dev.weir.pipeline.lookup;

import org.jspecify.annotations.NullMarked;
