/**
 * Why an app has each transform and polyfill, and what they cost. A build notes the causes in its
 * folder, so that they can be told later without its options.
 */
@NullMarked
package dev.weir.pipeline.explain;

import org.jspecify.annotations.NullMarked;
