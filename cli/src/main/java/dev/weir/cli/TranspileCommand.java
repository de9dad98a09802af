package dev.weir.cli;

import dev.weir.config.reader.Configuration;
import dev.weir.pipeline.Request;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Lower files one by one, each with the helpers it needs.",
    customSynopsis = "weir transpile FILE|DIR --out DIR [OPTIONS]",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  weir transpile src --out lib --targets \"node 12\"",
      "  weir transpile widget.js --out lib --modules umd --use-built-ins usage"
    })
final class TranspileCommand extends RunCommand {
  @Parameters(paramLabel = "FILE|DIR", description = "A script, or a folder of them.")
  Path input = Path.of("");

  @Override
  Request request(Configuration configuration) {
    return Request.transpile(configuration, input);
  }
}
