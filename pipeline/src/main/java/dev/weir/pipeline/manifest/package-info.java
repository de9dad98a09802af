/** Vite's manifest, and the entries that it gives to servers. */
@NullMarked
package dev.weir.pipeline.manifest;

import org.jspecify.annotations.NullMarked;
