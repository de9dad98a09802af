/** Tree to text: gives every variable its final name, prints, and records positions. */
@NullMarked
package dev.weir.compiler.print;

import org.jspecify.annotations.NullMarked;
