package dev.weir.pipeline;

import dev.weir.pipeline.polyfill.Polyfills;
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
   */
  public record Cause(String reason, List<String> chunks) {}

  static List<Part> of(List<Polyfills.Part> polyfills) {
    return polyfills.stream()
        .map(
            part ->
                new Part(
                    part.name(),
                    part.bytes(),
                    part.browsers(),
                    part.causes().stream()
                        .map(cause -> new Cause(cause.reason(), cause.chunks()))
                        .toList()))
        .toList();
  }
}
