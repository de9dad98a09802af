package dev.weir.pipeline.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import dev.weir.pipeline.discover.Chunk;
import dev.weir.pipeline.discover.InputFolder;
import dev.weir.pipeline.link.Output;
import dev.weir.pipeline.pages.FinishedApp;
import dev.weir.storage.BuildId;
import dev.weir.storage.Key;
import dev.weir.storage.Store;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Servers send {@code index.html.gz} in place of {@code index.html}, so it must change with it. */
public final class StaleTwins {
  private StaleTwins() {}

  /**
   * The app with new twins of its changed files. New files get those that its largest script has.
   */
  public static FinishedApp renew(FinishedApp app, Store store) {
    if (app.linked().pages() == null) {
      return app;
    }
    InputFolder folder = app.linked().folder();
    List<Output> outputs = new ArrayList<>(List.of(app.output()));
    Set<String> pages = new HashSet<>(app.pages());
    String model =
        app.linked().chunks().stream()
            .max(Comparator.comparingLong(Chunk::size))
            .map(Chunk::path)
            .orElse("");
    app.output()
        .files()
        .forEach(
            (path, file) -> {
              String like =
                  folder.has(path)
                      ? path
                      : path.endsWith(".js") || path.endsWith(".css") ? model : "";
              for (String ending : Twins.ENDINGS) {
                if (!like.isEmpty() && folder.has(like + ending)) {
                  outputs.add(twin(folder, path, ending, file.bytes(), store));
                  pages.addAll(app.pages().contains(path) ? Set.of(path + ending) : Set.of());
                }
              }
            });
    return new FinishedApp(app.linked(), Output.all(outputs), pages, app.cspHashes());
  }

  private static Output twin(
      InputFolder folder, String path, String ending, byte[] bytes, Store store) {
    MessageDigest digest = Key.newDigest();
    digest.update((ending + BuildId.VALUE).getBytes(UTF_8));
    Key key = Key.of(digest.digest(bytes));
    try {
      return Output.file(
          path + ending,
          store
              .get(key)
              .orElseGet(
                  () -> {
                    byte[] twin = Twins.compress(ending, bytes);
                    store.put(key, twin);
                    return twin;
                  }));
    } catch (LinkageError e) {
      if (!folder.has(path + ending)) {
        return Output.NONE;
      }
      throw new BuildException(
          Problem.of(
              folder.root().resolve(path + ending),
              "must change with its file, but its compressor does not load on this machine. Compress after weir has run."),
          e);
    }
  }
}
