package dev.weir.compiler.css.sheet;

import java.util.List;
import java.util.Map;

/**
 * What one sheet means for the others. Places are offsets in its text.
 *
 * @param used where it first has each entry of the {@link Vocabulary} that was lowered
 * @param left where it first has each that stays, or is only approached
 * @param order its layers and imports
 * @param excess the most that a selector gains by being lowered
 * @param ids the most that one selector has
 * @param variables the values of each custom property
 * @param roles pairs of a {@link Role} and a custom property, with a space between
 */
public record SheetFacts(
    Map<String, Integer> used,
    Map<String, Integer> left,
    List<Mention> order,
    Specificity excess,
    int ids,
    Map<String, List<String>> variables,
    List<String> roles) {
  /** Stands in {@link #left} for a rule that is past a limit. */
  public static final String TOO_COMPLEX = "TOO_COMPLEX";

  /** What a custom property is read as, where that bears on how its values are lowered. */
  public enum Role {
    CHANNELS,
    HUE,
    SCALE,
    FALLBACK
  }

  /**
   * A layer, or an import.
   *
   * @param layer names with dots between them; a layer without one is a number sign and its offset
   * @param url empty unless it is an import
   * @param condition an import's {@code supports()}
   */
  public record Mention(String layer, String url, String condition, int offset) {}
}
