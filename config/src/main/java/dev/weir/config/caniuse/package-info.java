/** Reads caniuse-lite, weir's own copy or a project's, without running it. */
@NullMarked
package dev.weir.config.caniuse;

import org.jspecify.annotations.NullMarked;
