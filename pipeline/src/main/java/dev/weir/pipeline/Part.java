package dev.weir.pipeline;

import dev.weir.pipeline.explain.Reasons;
import java.util.List;

/**
 * A transform or a polyfill in an app, and why it is there.
 *
 * @param bytes what it adds
 * @param browsers the targets that need it, where that decided
 */
public record Part(String name, long bytes, List<String> browsers, List<Cause> causes) {

  /** Features of CSS are lowered together, so none has bytes of its own. */
  static Part of(Reasons.Style style) {
    List<String> files =
        style.places().stream().map(place -> place.replaceFirst(":\\d+:\\d+$", "")).toList();
    return new Part(
        style.name(), 0, style.browsers(), List.of(new Cause("used", files, style.places())));
  }

  /**
   * Why a part is there.
   *
   * @param reason the name of a use, of a helper or of an option
   * @param chunks those that have the use or call the helper
   * @param places the same, each with the line and column of its first use, where it has one
   */
  public record Cause(String reason, List<String> chunks, List<String> places) {}
}
