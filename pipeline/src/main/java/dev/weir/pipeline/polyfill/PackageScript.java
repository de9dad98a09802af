package dev.weir.pipeline.polyfill;

import dev.weir.compiler.builtins.BuiltIn;
import dev.weir.pipeline.polyfill.Merged.Piece;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The user's own polyfill packages, joined.
 *
 * @param uses the built-ins that each package uses
 * @param features MDN's ids of what the custom polyfills in it stand for
 * @param properties the names that the packages assign or define, on whatever object
 */
record PackageScript(
    String code,
    List<Piece> pieces,
    Map<String, Set<String>> uses,
    Set<String> features,
    Set<String> properties) {
  static final PackageScript NONE = new PackageScript("", List.of(), Map.of(), Set.of(), Set.of());

  boolean supplies(BuiltIn builtIn) {
    String name = builtIn.name();
    String key = name.substring(Math.max(name.lastIndexOf('.'), name.indexOf(' ')) + 1);
    return features.contains(builtIn.mdnId()) || properties.contains(key);
  }

  /** For cache keys. */
  String fingerprint() {
    return code + pieces + uses + features;
  }
}
