/** URLs, and paths in an app's folder. */
@NullMarked
package dev.weir.pipeline.urls;

import org.jspecify.annotations.NullMarked;
