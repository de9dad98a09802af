package dev.weir.pipeline;

import java.util.List;

/**
 * A transform or a polyfill in an app, and why it is there.
 *
 * @param bytes what it adds
 * @param browsers the targets that need it, where that decided
 */
public record Part(String name, long bytes, List<String> browsers, List<Cause> causes) {

  /**
   * Why a part is there.
   *
   * @param reason the name of a use, of a helper or of an option
   * @param chunks those that have the use or call the helper
   * @param places the same, each with the line and column of its first use, where it has one
   */
  public record Cause(String reason, List<String> chunks, List<String> places) {}
}
