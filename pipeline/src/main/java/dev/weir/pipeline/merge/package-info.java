/**
 * The polyfill-merge stage: which chunks run together, in which build, and with which polyfills.
 */
@NullMarked
package dev.weir.pipeline.merge;

import org.jspecify.annotations.NullMarked;
