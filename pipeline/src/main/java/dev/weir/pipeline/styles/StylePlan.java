package dev.weir.pipeline.styles;

import dev.weir.event.Problem;
import dev.weir.pipeline.explain.Reasons;
import dev.weir.pipeline.lookup.Blob;
import java.util.List;
import java.util.Map;

/**
 * The legacy style sheets of an app.
 *
 * @param sets from the oldest browsers to the newest; empty if all get the originals
 * @param files the new files, by path
 */
public record StylePlan(
    List<Twins> sets, Map<String, Blob> files, List<Reasons.Style> causes, List<Problem> warnings) {
  public static final StylePlan NONE = new StylePlan(List.of(), Map.of(), List.of(), List.of());

  /**
   * The sheets for browsers that fail one of the checks.
   *
   * @param checks as the gate takes them
   * @param paths the twin of each file that has one
   * @param inline the rules for each {@code style} element that needs others, by {@link #keyOf} its
   *     text
   * @param padding what a selector needs to weigh as much as those outside layers
   */
  public record Twins(
      List<String> checks,
      Map<String, String> paths,
      Map<String, List<String>> inline,
      String padding) {
    /** All of it, for a hash. A record's own takes a cold JVM long to set up. */
    @Override
    public String toString() {
      return List.of(checks, paths, inline, padding).toString();
    }
  }

  /** {@code gate/inline-styles.js} computes the same. */
  public static String keyOf(String text) {
    return text.length() + ":" + text.hashCode();
  }
}
