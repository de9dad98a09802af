/** Gives the style sheets of a site their legacy twins. */
@NullMarked
package dev.weir.pipeline.styles;

import org.jspecify.annotations.NullMarked;
