package dev.weir.cli;

import dev.weir.config.ConfigException;
import dev.weir.pipeline.Explanation;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = {
      "Tell why each transform and polyfill is in an app, and what it costs.",
      "A folder that weir has built is explained as it is. For any other, or with options that"
          + " would change it, weir explains what a build would do, and writes nothing."
    },
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  weir explain dist                        everything",
      "  weir explain dist es.promise             one polyfill, with all its causes",
      "  weir explain dist --targets \"safari 12\"  what other targets would get"
    })
final class ExplainCommand implements Runnable {
  private static final List<String> FLAGS_THAT_CHANGE_NOTHING =
      List.of("--json", "--quiet", "--verbose", "--threads", "--cache-dir", "--no-cache");

  @Spec CommandSpec spec = CommandSpec.create();
  @Mixin CommandSpec runFlags = CommandSpec.create();
  private final RunFlags flags = new RunFlags(runFlags);

  @Parameters(index = "0", paramLabel = "DIST", description = "An app's folder.")
  Path folder = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "NAME",
      description = "A transform, a polyfill, or a built-in such as Object.hasOwn.")
  @Nullable String name;

  @Override
  public void run() {
    ExplanationListing listing = new ExplanationListing(explanation(), name);
    spec.commandLine()
        .getOut()
        .println(flags.json.isOn() ? listing.json() : listing.text(flags.verbose.isOn()));
  }

  private Explanation explanation() {
    if (flags.out.value() != null || flags.report.value() != null) {
      throw new ConfigException("explain writes nothing, so it takes neither --out nor --report");
    }
    boolean asBuilt =
        spec.commandLine().getParseResult().matchedOptions().stream()
            .map(OptionSpec::longestName)
            .allMatch(FLAGS_THAT_CHANGE_NOTHING::contains);
    Optional<Explanation> built = asBuilt ? Explanation.asBuilt(folder) : Optional.empty();
    return built.orElseGet(() -> Explanation.ifBuilt(flags.load(), folder));
  }
}
