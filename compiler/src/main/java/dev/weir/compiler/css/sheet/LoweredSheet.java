package dev.weir.compiler.css.sheet;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A sheet for old browsers.
 *
 * @param text null if the original will do
 * @param mappings pairs of an offset in the text and its offset in the source
 * @param left as in {@link SheetFacts}, now that the site is known
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record LoweredSheet(@Nullable String text, int[] mappings, Map<String, Integer> left) {}
