package dev.weir.cli;

import dev.weir.config.reader.Overrides;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how code is lowered and polyfilled, named after preset-env's options. */
final class TransformFlags {
  @Option(
      names = "--modules",
      paramLabel = "FORMAT",
      description = "For transpile: false, systemjs, commonjs (the default), amd or umd.")
  @Nullable String modules;

  @Option(
      names = "--modern-targets",
      paramLabel = "QUERY",
      description = "The browsers that the modern build must run in.")
  @Nullable String modernTargets;

  @Option(
      names = "--include",
      paramLabel = "NAME",
      split = ",",
      description = "Transforms and polyfills to use whatever the targets.")
  @Nullable List<String> include;

  @Option(
      names = "--exclude",
      paramLabel = "NAME",
      split = ",",
      description = "Transforms and polyfills to leave out.")
  @Nullable List<String> exclude;

  @Option(names = "--force-all-transforms", description = "Lower everything to ES5.")
  @Nullable Boolean forceAllTransforms;

  @Option(names = "--loose", description = "Smaller output that is less exact.")
  @Nullable Boolean loose;

  @Option(names = "--spec", description = "Check dead zones and arrow functions at run time.")
  @Nullable Boolean spec;

  @Option(names = "--debug", description = "List each transform and polyfill, and who needs it.")
  @Nullable Boolean debug;

  @Option(
      names = "--minify",
      paramLabel = "HOW",
      description = "true (the default), false or full.")
  @Nullable String minify;

  @Option(
      names = "--sourcemap",
      negatable = true,
      description = "Write source maps. Default: where the input has them.")
  @Nullable Boolean sourcemap;

  @Option(names = "--use-built-ins", paramLabel = "HOW", description = "usage, entry or false.")
  @Nullable String useBuiltIns;

  @Option(names = "--corejs", paramLabel = "VERSION", description = "The version of core-js.")
  @Nullable String coreJs;

  @Option(names = "--proposals", description = "Polyfill proposals too.")
  @Nullable Boolean proposals;

  @Option(names = "--pure", description = "For transpile: import from core-js-pure.")
  @Nullable Boolean pure;

  void addTo(Overrides overrides) {
    overrides
        .set("modules", wordOrBoolean(modules), "--modules")
        .set("modernTargets", modernTargets, "--modern-targets")
        .set("include", include, "--include")
        .set("exclude", exclude, "--exclude")
        .set("forceAllTransforms", forceAllTransforms, "--force-all-transforms")
        .set("loose", loose, "--loose")
        .set("spec", spec, "--spec")
        .set("debug", debug, "--debug")
        .set("minify", wordOrBoolean(minify), "--minify")
        .set("sourcemap", sourcemap, "--sourcemap")
        .set("useBuiltIns", wordOrBoolean(useBuiltIns), "--use-built-ins")
        .set("corejs.version", coreJs, "--corejs")
        .set("corejs.proposals", proposals, "--proposals")
        .set("pure", pure, "--pure");
  }

  private static @Nullable Object wordOrBoolean(@Nullable String value) {
    return "true".equals(value) || "false".equals(value) ? Boolean.valueOf(value) : value;
  }
}
