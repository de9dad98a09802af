package dev.weir.cli;

import dev.weir.event.BuildEvent;
import dev.weir.pipeline.Pipeline;
import dev.weir.pipeline.Request;
import reactor.core.publisher.Flux;

final class WatchCommand extends AppsCommand {
  WatchCommand() {
    super("Build, and build again whenever the bundler has.");
    spec.usageMessage()
        .footerHeading("%nExample:%n")
        .footer("  vite build --watch & weir watch dist --out out");
  }

  @Override
  Flux<BuildEvent> events(Request request) {
    return Pipeline.watch(request);
  }
}
