package dev.weir.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.weir.config.options.Options;
import dev.weir.config.targets.BrowserList;
import dev.weir.config.targets.TargetResolver;
import dev.weir.event.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "List the browsers that a query, or the project's configuration, selects.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  weir targets                               what a build here would serve",
      "  weir targets \"> 0.5%%, not dead\" --coverage",
      "  weir targets defaults --coverage=US,alt-eu"
    })
final class TargetsCommand implements Callable<Integer> {
  private static final String GLOBAL = "global";
  private static final String OWN = "my stats";

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "QUERY", arity = "0..1", description = "A browserslist query.")
  @Nullable String query;

  @Option(
      names = "--coverage",
      paramLabel = "REGION",
      arity = "0..1",
      fallbackValue = "",
      description = "Print their share of users: \"global\", \"my stats\", or a region such as US.")
  @Nullable String coverage;

  @Mixin TargetFlags flags = new TargetFlags();

  @Override
  public Integer call() throws IOException {
    // In `--coverage "last 2 versions"`, what follows the flag is the query.
    if (query == null
        && coverage != null
        && !coverage.matches("(?i)((global|my stats|(alt-)?\\w\\w)(, *|$))*")) {
      query = coverage;
      coverage = "";
    }
    Options options = flags.load(query, "the command line");
    BrowserList list = new TargetResolver(System.getenv()).browsers(options, Path.of(""));
    Messages messages = new Messages(spec.commandLine().getErr());
    list.warnings().forEach(warning -> messages.warning(Problem.of(null, warning)));
    Map<String, BigDecimal> shares = new LinkedHashMap<>();
    for (String region : regions()) {
      shares.put(
          region,
          BigDecimal.valueOf(Math.round(list.coverage(region) * 100), 2).stripTrailingZeros());
    }
    PrintWriter out = spec.commandLine().getOut();
    if (flags.json) {
      printJson(out, list.browsers(), shares);
    } else if (coverage == null) {
      list.browsers().forEach(out::println);
    } else {
      shares.forEach(
          (region, share) -> out.println(share.toPlainString() + "% of users " + where(region)));
    }
    return ExitCode.OK;
  }

  private List<String> regions() {
    if (coverage == null) {
      return List.of();
    }
    List<String> regions = new ArrayList<>();
    for (String region : coverage.split(",", -1)) {
      regions.add(
          !region.isBlank() ? region.strip() : flags.sources.stats.value() == null ? GLOBAL : OWN);
    }
    return regions;
  }

  private static String where(String region) {
    return region.equalsIgnoreCase(GLOBAL)
        ? "worldwide"
        : region.equalsIgnoreCase(OWN) ? "in your statistics" : "in " + region;
  }

  private static void printJson(
      PrintWriter out, List<String> browsers, Map<String, BigDecimal> shares) throws IOException {
    try (JsonGenerator json = TargetFlags.jsonObject(out)) {
      json.writeFieldName("browsers");
      json.writeArray(browsers.toArray(String[]::new), 0, browsers.size());
      if (!shares.isEmpty()) {
        json.writeObjectFieldStart("coverage");
        for (Map.Entry<String, BigDecimal> share : shares.entrySet()) {
          json.writeFieldName(share.getKey());
          json.writeNumber(share.getValue().toPlainString());
        }
      }
    }
    out.println();
  }
}
