/** The HTML report: watches a build, and draws it on one page that needs no other file. */
@NullMarked
package dev.weir.report;

import org.jspecify.annotations.NullMarked;
