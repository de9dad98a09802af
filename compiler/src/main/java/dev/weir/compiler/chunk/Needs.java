package dev.weir.compiler.chunk;

import java.util.List;
import java.util.Set;

/**
 * What a chunk needs of a browser.
 *
 * @param syntax what the source uses, lowered or not
 * @param uses the built-ins that the source uses
 * @param helpers the helpers that the code calls, sorted
 * @param helperUses the built-ins that those helpers and the lowered code need, named as in {@link
 *     Use}, sorted
 */
public record Needs(
    Set<Syntax> syntax, List<Use> uses, List<String> helpers, List<String> helperUses) {
  /** Among the {@link #helperUses} of a SystemJS module whose importers must wait for it. */
  public static final String TOP_LEVEL_AWAIT = "top-level await";
}
