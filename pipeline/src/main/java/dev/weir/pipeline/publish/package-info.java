/** The publish stage: stages a finished app, and puts it in place. */
@NullMarked
package dev.weir.pipeline.publish;

import org.jspecify.annotations.NullMarked;
