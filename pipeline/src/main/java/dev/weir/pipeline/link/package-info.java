/** The link stage: names the legacy chunks, points references at them, and adds source maps. */
@NullMarked
package dev.weir.pipeline.link;

import org.jspecify.annotations.NullMarked;
