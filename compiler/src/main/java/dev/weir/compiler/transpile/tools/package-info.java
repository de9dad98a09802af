/** What lowerings share: the walk, temporaries, and ways of moving code. */
@NullMarked
package dev.weir.compiler.transpile.tools;

import org.jspecify.annotations.NullMarked;
