/** What a build tells its caller. Part of the public API. */
@NullMarked
package dev.weir.event;

import org.jspecify.annotations.NullMarked;
