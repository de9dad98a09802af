package dev.weir.cli;

import dev.weir.config.reader.Configuration;
import dev.weir.pipeline.Request;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Add a legacy build to folders that a bundler has written.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  weir build dist                               in place",
      "  weir build dist --out out --targets \"ie 11\"   as a complete copy",
      "  weir build apps/*/dist --out site             a subfolder for each app"
    })
final class BuildCommand extends RunCommand {
  @Parameters(paramLabel = "DIST", description = "Built folders. Default: \"apps\" in weir.json.")
  List<Path> folders = new ArrayList<>();

  @Override
  Request request(Configuration configuration) {
    return Request.build(configuration, folders);
  }
}
