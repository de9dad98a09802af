package dev.weir.cli;

import dev.weir.config.reader.Overrides;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Model.CommandSpec;

/** The flags that say how code is lowered and polyfilled, named after preset-env's options. */
final class TransformFlags {
  private final CommandSpec command;
  private final List<Consumer<Overrides>> settings = new ArrayList<>();

  TransformFlags(CommandSpec command) {
    this.command = command;
    wordOrBoolean(
        "modules",
        "--modules",
        "FORMAT",
        "For transpile: false, systemjs, commonjs (the default), amd or umd.");
    text(
        "modernTargets",
        "--modern-targets",
        "QUERY",
        "The browsers that the modern build must run in.");
    names("include", "--include", "Transforms and polyfills to use whatever the targets.");
    names("exclude", "--exclude", "Transforms and polyfills to leave out.");
    toggle("forceAllTransforms", "--force-all-transforms", "Lower everything to ES5.");
    toggle("loose", "--loose", "Smaller output that is less exact.");
    toggle("spec", "--spec", "Check dead zones and arrow functions at run time.");
    toggle("debug", "--debug", "List each transform and polyfill, and who needs it.");
    wordOrBoolean("minify", "--minify", "HOW", "true (the default), false or full.");
    sets(
        "sourcemap",
        new Flag<Boolean>(
            command,
            Flag.named("--sourcemap", "Write source maps. Default: where the input has them.")
                .type(Boolean.class)
                .negatable(true)));
    wordOrBoolean("useBuiltIns", "--use-built-ins", "HOW", "usage, entry or false.");
    text("corejs.version", "--corejs", "VERSION", "The version of core-js.");
    toggle("corejs.proposals", "--proposals", "Polyfill proposals too.");
    toggle("pure", "--pure", "For transpile: import from core-js-pure.");
  }

  void addTo(Overrides overrides) {
    settings.forEach(setting -> setting.accept(overrides));
  }

  private void toggle(String key, String name, String description) {
    sets(key, Flag.toggle(command, name, description));
  }

  private void text(String key, String name, String label, String description) {
    sets(key, Flag.of(command, name, String.class, label, description));
  }

  private void names(String key, String name, String description) {
    sets(key, Flag.list(command, name, "NAME", description));
  }

  private void wordOrBoolean(String key, String name, String label, String description) {
    Flag<String> flag = Flag.of(command, name, String.class, label, description);
    settings.add(
        overrides -> {
          String word = flag.value();
          boolean isBoolean = "true".equals(word) || "false".equals(word);
          overrides.set(key, isBoolean ? Boolean.valueOf(word) : word, name);
        });
  }

  private void sets(String key, Flag<?> flag) {
    settings.add(overrides -> overrides.set(key, flag.value(), flag.name()));
  }
}
