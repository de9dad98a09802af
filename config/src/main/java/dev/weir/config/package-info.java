/**
 * What the user asked for, and what their browsers lack. This package has what its parts share: the
 * error, and its suggestions.
 */
@NullMarked
package dev.weir.config;

import org.jspecify.annotations.NullMarked;
