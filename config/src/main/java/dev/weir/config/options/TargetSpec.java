package dev.weir.config.options;

import java.util.List;
import java.util.Map;

/**
 * The value of {@code targets} or {@code modernTargets}, in any of its forms.
 *
 * @param queries browserslist queries
 * @param versions the oldest version by engine, as written
 * @param place where it was given
 */
public record TargetSpec(
    List<String> queries, Map<String, String> versions, EsModules esModules, String place) {

  /** A browserslist query. */
  public static TargetSpec query(String query, String place) {
    return new TargetSpec(List.of(query), Map.of(), EsModules.OFF, place);
  }

  /** Whether it names no browser, and so leaves the choice to the browserslist configuration. */
  public boolean isEmpty() {
    return esModules != EsModules.ONLY && versions.isEmpty() && String.join("", queries).isBlank();
  }

  /** The values of {@code esmodules}: {@code false}, {@code true} and {@code "intersect"}. */
  public enum EsModules {
    OFF,
    ONLY,
    INTERSECT
  }
}
