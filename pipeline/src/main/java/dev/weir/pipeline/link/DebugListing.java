package dev.weir.pipeline.link;

import dev.weir.config.targets.AppTargets;
import dev.weir.pipeline.discover.AppSettings;
import dev.weir.pipeline.discover.InputFolder;
import dev.weir.pipeline.polyfill.Polyfills;
import java.util.List;
import java.util.Map;

/** What the {@code debug} option prints: each transform and polyfill, and who needs it. */
final class DebugListing {
  private DebugListing() {}

  static String of(InputFolder folder, AppSettings settings, Map<String, Polyfills> polyfills) {
    AppTargets targets = settings.targets();
    StringBuilder text = new StringBuilder(folder.root() + "\nTargets: " + targets.legacy());
    transforms("Transforms", targets.legacyTransforms(), text);
    if (targets.modern() != null) {
      text.append("\nModern targets: ").append(targets.modern());
      transforms("Modern transforms", targets.modernTransforms(), text);
    }
    polyfills.forEach(
        (path, chunk) -> {
          text.append("\nPolyfills in ").append(path).append(':');
          chunk.parts().forEach(part -> item(part.name(), part.browsers(), text));
        });
    List<String> importable = settings.polyfillImports().modules();
    if (!importable.isEmpty()) {
      text.append("\nPolyfills, imported where a file calls for them:");
      for (String module : importable) {
        item(module, targets.coreJs().needing(module, targets.legacy()), text);
      }
    }
    return text.toString();
  }

  private static void transforms(String title, Map<String, List<String>> all, StringBuilder text) {
    text.append('\n').append(title).append(all.isEmpty() ? ": none" : ":");
    all.forEach((syntax, browsers) -> item(syntax, browsers, text));
  }

  private static void item(String name, List<String> browsers, StringBuilder text) {
    text.append("\n  ").append(name);
    if (!browsers.isEmpty()) {
      text.append(" { ").append(String.join(", ", browsers)).append(" }");
    }
  }
}
