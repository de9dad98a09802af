/**
 * The scripts of {@code browser/}, and values written as JavaScript. May use {@code config} only.
 */
@NullMarked
package dev.weir.pipeline.script;

import org.jspecify.annotations.NullMarked;
