package dev.weir.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.weir.config.options.Options;
import dev.weir.config.support.CoreJsCompat;
import dev.weir.config.targets.AppTargets;
import dev.weir.config.targets.TargetResolver;
import dev.weir.pipeline.Pipeline;
import dev.weir.pipeline.WholeFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "List the core-js modules that the targets need.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  weir compat --targets \"safari 12\" --modules core-js/stable",
      "  weir compat --targets \"ie 11\" --modules es.promise --bundle promise.js"
    })
final class CompatCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--targets",
      paramLabel = "QUERY",
      description = "Default: the project's targets.")
  @Nullable String targets;

  @Option(
      names = "--modules",
      paramLabel = "NAME",
      split = ",",
      description = "Only these: entry points, prefixes of module names, or /patterns/.")
  List<String> modules = new ArrayList<>();

  @Option(names = "--exclude", paramLabel = "NAME", split = ",", description = "Not these.")
  List<String> exclude = new ArrayList<>();

  @Option(
      names = "--version",
      paramLabel = "VERSION",
      description = "Only what this release of core-js has.")
  @Nullable String version;

  @Option(names = "--inverse", description = "List the modules that are not needed.")
  boolean inverse;

  @Option(names = "--bundle", paramLabel = "FILE", description = "Write the modules as one script.")
  @Nullable Path bundle;

  @Mixin TargetFlags flags = new TargetFlags();

  @Override
  public Integer call() throws IOException {
    Options options = flags.load(targets, "--targets");
    AppTargets resolved = new TargetResolver(System.getenv()).resolve(options, Path.of(""));
    CoreJsCompat coreJs = resolved.coreJs();
    String release = version != null ? version : options.polyfills().coreJsVersion();
    Map<String, Map<String, String>> answer =
        coreJs.query(new CoreJsCompat.Query(resolved.legacy(), modules, exclude, release, inverse));
    if (bundle != null) {
      writeBundle(bundle, new ArrayList<>(answer.keySet()), coreJs, options);
    }
    PrintWriter out = spec.commandLine().getOut();
    if (flags.json) {
      printJson(out, answer);
    } else if (bundle == null) {
      answer.forEach(
          (module, needing) -> {
            List<String> names = needing.keySet().stream().map(resolved.legacy()::name).toList();
            out.println(
                names.isEmpty() ? module : "%-44s %s".formatted(module, String.join(", ", names)));
          });
    }
    return ExitCode.OK;
  }

  private void writeBundle(Path file, List<String> needed, CoreJsCompat coreJs, Options options) {
    // A project's core-js can be older than the data on it.
    needed.retainAll(coreJs.modulesOf(coreJs.coreJsVersion()));
    String script = Pipeline.coreJsScript(needed, coreJs, options.polyfills());
    WholeFile.write(file, script);
    spec.commandLine()
        .getErr()
        .println(
            "Wrote %s (%s) to %s."
                .formatted(
                    Messages.count(needed.size(), "module"), Messages.size(script.length()), file));
  }

  private static void printJson(PrintWriter out, Map<String, Map<String, String>> answer)
      throws IOException {
    try (JsonGenerator json = TargetFlags.jsonObject(out)) {
      json.writeFieldName("list");
      json.writeArray(answer.keySet().toArray(String[]::new), 0, answer.size());
      json.writeObjectFieldStart("targets");
      for (Map.Entry<String, Map<String, String>> module : answer.entrySet()) {
        json.writeObjectFieldStart(module.getKey());
        for (Map.Entry<String, String> engine : module.getValue().entrySet()) {
          json.writeStringField(engine.getKey(), engine.getValue());
        }
        json.writeEndObject();
      }
    }
    out.println();
  }
}
