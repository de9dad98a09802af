/** Rewrites regular expressions for engines that lack their syntax, from text to text. */
@NullMarked
package dev.weir.compiler.regex;

import org.jspecify.annotations.NullMarked;
