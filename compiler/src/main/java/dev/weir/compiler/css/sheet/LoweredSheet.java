package dev.weir.compiler.css.sheet;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A sheet for old browsers.
 *
 * @param utf8 null if the original will do
 * @param mappings pairs of an offset in the text and its offset in the source
 * @param left as in {@link SheetFacts}, now that the site is known
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record LoweredSheet(byte @Nullable [] utf8, int[] mappings, Map<String, Integer> left) {}
