package dev.weir.cli;

import dev.weir.config.reader.Configuration;
import dev.weir.event.BuildEvent;
import dev.weir.pipeline.Pipeline;
import dev.weir.pipeline.Request;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import reactor.core.publisher.Flux;

@Command(
    description = "Build, and build again whenever the bundler has.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = "%nExample:%n",
    footer = "  vite build --watch & weir watch dist --out out")
final class WatchCommand extends RunCommand {
  @Parameters(paramLabel = "DIST", description = "Built folders. Default: \"apps\" in weir.json.")
  List<Path> folders = new ArrayList<>();

  @Override
  Request request(Configuration configuration) {
    return Request.build(configuration, folders);
  }

  @Override
  Flux<BuildEvent> events(Request request) {
    return Pipeline.watch(request);
  }
}
