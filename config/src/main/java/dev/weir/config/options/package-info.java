/** The options, as immutable values. */
@NullMarked
package dev.weir.config.options;

import org.jspecify.annotations.NullMarked;
