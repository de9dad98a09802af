package dev.weir.cli;

import dev.weir.config.reader.Configuration;
import dev.weir.pipeline.Request;
import java.nio.file.Path;
import picocli.CommandLine.Model.PositionalParamSpec;

final class TranspileCommand extends RunCommand {
  private final PositionalParamSpec input =
      PositionalParamSpec.builder()
          .type(Path.class)
          .index("0")
          .required(true)
          .paramLabel("FILE|DIR")
          .description("A script, or a folder of them.")
          .build();

  TranspileCommand() {
    super("Lower files one by one, each with the helpers it needs.");
    spec.addPositional(input)
        .usageMessage()
        .customSynopsis("weir transpile FILE|DIR --out DIR [OPTIONS]")
        .footerHeading("%nExamples:%n")
        .footer(
            "  weir transpile src --out lib --targets \"node 12\"",
            "  weir transpile widget.js --out lib --modules umd --use-built-ins usage");
  }

  @Override
  Request request(Configuration configuration) {
    return Request.transpile(configuration, input.getValue());
  }
}
