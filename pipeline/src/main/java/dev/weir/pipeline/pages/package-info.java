/** The pages stage: what each page, style sheet and manifest gets. */
@NullMarked
package dev.weir.pipeline.pages;

import org.jspecify.annotations.NullMarked;
