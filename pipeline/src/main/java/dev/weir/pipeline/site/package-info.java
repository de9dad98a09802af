/**
 * An app's pages and manifests as the bundler wrote them: what they load, and which file a URL
 * names.
 */
@NullMarked
package dev.weir.pipeline.site;

import org.jspecify.annotations.NullMarked;
