/** A step of weir's own build, which fits the command's jars to short runs. It is not shipped. */
@NullMarked
package dev.weir.packaging;

import org.jspecify.annotations.NullMarked;
