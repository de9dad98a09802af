/** Content security policies, and subresource integrity. */
@NullMarked
package dev.weir.pipeline.policy;

import org.jspecify.annotations.NullMarked;
