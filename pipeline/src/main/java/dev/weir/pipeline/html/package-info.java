/** Reads a page, and edits it by position. */
@NullMarked
package dev.weir.pipeline.html;

import org.jspecify.annotations.NullMarked;
