/** browserslist's query language and its configuration files, with the same answers. */
@NullMarked
package dev.weir.config.browserslist;

import org.jspecify.annotations.NullMarked;
