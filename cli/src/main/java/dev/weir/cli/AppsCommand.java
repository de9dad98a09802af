package dev.weir.cli;

import static java.util.Objects.requireNonNullElse;

import dev.weir.config.reader.Configuration;
import dev.weir.pipeline.Request;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A command that builds the folders that it is given. */
abstract class AppsCommand extends RunCommand {
  private final PositionalParamSpec folders =
      PositionalParamSpec.builder()
          .type(List.class)
          .auxiliaryTypes(Path.class)
          .index("*")
          .arity("0..1")
          .paramLabel("DIST")
          .description("Built folders. Default: \"apps\" in weir.json.")
          .build();

  AppsCommand(String description) {
    super(description);
    spec.addPositional(folders).usageMessage().abbreviateSynopsis(true);
  }

  @Override
  final Request request(Configuration configuration) {
    return Request.build(configuration, requireNonNullElse(folders.getValue(), List.of()));
  }
}
