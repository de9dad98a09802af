/** Text and JSON as editors save them, with the place of every value. */
@NullMarked
package dev.weir.config.json;

import org.jspecify.annotations.NullMarked;
