/**
 * Opens a built folder in four generations of browser, for the tests of every module.
 *
 * <p>A page reports a value by logging {@code RESULTS <encoded JSON> END}; {@link
 * dev.weir.browsers.Browser#DONE} is a script that does so.
 */
@NullMarked
package dev.weir.browsers;

import org.jspecify.annotations.NullMarked;
