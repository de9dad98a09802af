/** The {@code weir} command: its flags, and all that is printed. */
@NullMarked
package dev.weir.cli;

import org.jspecify.annotations.NullMarked;
