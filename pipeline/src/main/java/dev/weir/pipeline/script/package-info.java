/** The scripts of {@code browser/}, and values written as JavaScript. */
@NullMarked
package dev.weir.pipeline.script;

import org.jspecify.annotations.NullMarked;
