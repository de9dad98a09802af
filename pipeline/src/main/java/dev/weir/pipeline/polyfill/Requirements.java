package dev.weir.pipeline.polyfill;

import dev.weir.compiler.chunk.Syntax;
import java.util.List;
import java.util.Set;

/**
 * What an app's modern build needs of a browser, besides the Web APIs that its pages use.
 *
 * @param builtIns paths from the global object, such as {@code Array.prototype.at}
 * @param workerBuiltIns those that workers need, which only the legacy build can supply
 * @param sharedAwait whether two modules may wait for the top-level await of one
 */
public record Requirements(
    Set<Syntax> syntax, List<String> builtIns, List<String> workerBuiltIns, boolean sharedAwait) {
  String fingerprint() {
    return String.join(
        "\n",
        String.join(" ", syntax.stream().sorted().map(Syntax::id).toList()),
        String.join(" ", builtIns),
        String.join(" ", workerBuiltIns),
        String.valueOf(sharedAwait));
  }
}
