/**
 * Which engines have which syntax, built-ins and Web APIs, by MDN's, Babel's and core-js's data.
 */
@NullMarked
package dev.weir.config.support;

import org.jspecify.annotations.NullMarked;
