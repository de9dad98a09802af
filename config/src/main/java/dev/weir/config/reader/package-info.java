/** Reads {@code weir.json}, flags and the Java API's options, and says what is wrong with them. */
@NullMarked
package dev.weir.config.reader;

import org.jspecify.annotations.NullMarked;
