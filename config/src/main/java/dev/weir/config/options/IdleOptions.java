package dev.weir.config.options;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the options that are set, and that the others or the command leave with nothing to do. */
public final class IdleOptions {
  private final Origins origins;
  private final List<String> warnings = new ArrayList<>();

  private IdleOptions(Origins origins) {
    this.origins = origins;
  }

  /** Takes whether the command is {@code weir transpile}. */
  public static List<String> in(Options options, boolean standAlone) {
    IdleOptions idle = new IdleOptions(options.origins());
    idle.note(options.origins()::has, "in weir. For smaller output, set \"loose\"", "assumptions");
    // One file may serve both commands, so only what is given to this one counts.
    if (standAlone) {
      idle.note(
          options.origins()::isOverridden,
          "in `weir transpile`",
          "modernTargets",
          "polyfills",
          "modernPolyfills",
          "additionalLegacyPolyfills",
          "additionalModernPolyfills",
          "externalSystemJS",
          "webApis",
          "base",
          "inlineScripts",
          "gate",
          "lowerInPlace",
          "sharedPolyfills",
          "css",
          "entries",
          "stableNames");
    } else {
      idle.note(
          options.origins()::isOverridden,
          "in a build, only in `weir transpile`",
          "modules",
          "pure");
      idle.checkBuilds(options);
    }
    return List.copyOf(idle.warnings);
  }

  private void checkBuilds(Options options) {
    if (!options.renderLegacyChunks()) {
      note(
          key ->
              origins.has(key)
                  && (!key.equals("polyfills") || !options.polyfills().legacy().isOff()),
          "with \"renderLegacyChunks\": false",
          "polyfills",
          "additionalLegacyPolyfills",
          "externalSystemJS",
          "sharedPolyfills",
          "stableNames");
    } else if (options.browsers().modernTargets() == null) {
      note(origins::has, "without \"modernTargets\"", "promiseExportName", "promiseImportName");
    }
    if (!options.renderModernChunks()) {
      note(
          key ->
              origins.has(key)
                  && (!key.equals("modernPolyfills") || !options.polyfills().modern().isOff()),
          "with \"renderModernChunks\": false",
          "modernTargets",
          "modernPolyfills",
          "additionalModernPolyfills");
    }
  }

  private void note(Predicate<String> given, String when, String... keys) {
    Stream.of(keys)
        .filter(given)
        .forEach(key -> warnings.add("\"" + key + "\" has no effect " + when + "."));
  }
}
