/**
 * The data that the build digests from npm packages, and the user's own copies of those packages.
 */
@NullMarked
package dev.weir.config.data;

import org.jspecify.annotations.NullMarked;
