package dev.weir.pipeline.publish;

import dev.weir.pipeline.discover.InputFolder;
import dev.weir.pipeline.link.Output;
import dev.weir.pipeline.pages.FinishedApp;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Servers send {@code index.html.gz} in place of {@code index.html}, so it must change with it. */
public final class StaleTwins {
  private StaleTwins() {}

  /** The app with new twins of its changed files. */
  public static FinishedApp renew(FinishedApp app) {
    if (app.linked().pages() == null) {
      return app;
    }
    InputFolder folder = app.linked().folder();
    List<Output> outputs = new ArrayList<>(List.of(app.output()));
    Set<String> pages = new HashSet<>(app.pages());
    app.output()
        .files()
        .forEach(
            (path, bytes) -> {
              if (folder.has(path)) {
                Output twins = twinsOf(folder, path, bytes);
                outputs.add(twins);
                pages.addAll(app.pages().contains(path) ? twins.files().keySet() : Set.of());
              }
            });
    return new FinishedApp(app.linked(), Output.all(outputs), pages, app.cspHashes());
  }

  private static Output twinsOf(InputFolder folder, String path, byte[] bytes) {
    List<Output> twins = new ArrayList<>();
    if (folder.has(path + ".gz")) {
      twins.add(Output.file(path + ".gz", Twins.gzip(bytes)));
    }
    if (folder.has(path + ".br")) {
      twins.add(Output.file(path + ".br", Twins.storedBrotli(bytes)));
      twins.add(
          warning(folder, path + ".br", "is rewritten to match its file, but not compressed"));
    }
    if (folder.has(path + ".zst")) {
      twins.add(warning(folder, path + ".zst", "is stale, now that its file has changed"));
    }
    return Output.all(twins);
  }

  private static Output warning(InputFolder folder, String twin, String state) {
    return Output.warning(folder.root().resolve(twin), state + ". Compress after weir has run.");
  }
}
