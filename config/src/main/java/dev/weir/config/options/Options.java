package dev.weir.config.options;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one app. Apps with no settings of their own share one instance.
 *
 * @param origins where each option was given, for messages and for relative paths
 */
public record Options(
    Browsers browsers,
    boolean renderLegacyChunks,
    boolean renderModernChunks,
    Transform transform,
    PolyfillOptions polyfills,
    PageOptions pages,
    Origins origins) {

  /**
   * Which browsers are served. {@code TargetResolver} turns this into versions.
   *
   * @param env the section of the browserslist configuration
   * @param stats a file of the user's own usage statistics
   * @param configPath where the search for a configuration and for packages starts; unset means at
   *     the app
   * @param mobileToDesktop unset means true in builds, as in Babel, and false in {@code weir
   *     targets}, as in browserslist
   */
  public record Browsers(
      @Nullable TargetSpec targets,
      @Nullable TargetSpec modernTargets,
      @Nullable String env,
      @Nullable Path stats,
      @Nullable Path configPath,
      boolean ignoreBrowserslistConfig,
      boolean ignoreUnknownVersions,
      boolean dangerousExtend,
      @Nullable Boolean mobileToDesktop) {
    public static final Browsers DEFAULTS =
        new Browsers(
            null,
            null,
            null,
            null,
            null,
            /* ignoreBrowserslistConfig= */ false,
            /* ignoreUnknownVersions= */ false,
            /* dangerousExtend= */ false,
            null);
  }

  /**
   * How code is lowered and printed.
   *
   * @param modules the format that {@code weir transpile} writes
   * @param include as written. {@code AppTargets} has the syntax and the modules that it names.
   * @param exclude likewise
   * @param sourcemap unset means that a chunk gets a map if its input has one
   */
  public record Transform(
      Modules modules,
      List<String> include,
      List<String> exclude,
      boolean forceAllTransforms,
      boolean loose,
      boolean spec,
      boolean debug,
      Minify minify,
      @Nullable Boolean sourcemap,
      String promiseExportName,
      String promiseImportName) {}

  /** The values of {@code modules}; {@code false} is {@link #ES}. */
  public enum Modules {
    ES,
    SYSTEMJS,
    COMMONJS,
    AMD,
    UMD
  }

  /** The values of {@code minify}: {@code false}, {@code true} and {@code "full"}. */
  public enum Minify {
    OFF,
    ON,
    FULL
  }
}
