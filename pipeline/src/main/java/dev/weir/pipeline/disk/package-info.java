/**
 * The only code that writes to an output folder: its lock, its record, and the order of renames
 * that keeps a site whole.
 */
@NullMarked
package dev.weir.pipeline.disk;

import org.jspecify.annotations.NullMarked;
