/**
 * The built-ins whose use can matter, and the core-js modules that supply them. The table is
 * derived from core-js's and MDN's data when weir is built.
 */
@NullMarked
package dev.weir.compiler.builtins;

import org.jspecify.annotations.NullMarked;
