/**
 * From an app's options and its project to the browsers that it serves, and what those call for.
 */
@NullMarked
package dev.weir.config.targets;

import org.jspecify.annotations.NullMarked;
