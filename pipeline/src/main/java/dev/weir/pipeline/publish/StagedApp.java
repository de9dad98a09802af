package dev.weir.pipeline.publish;

import dev.weir.config.options.PageOptions;
import dev.weir.event.BuildEvent;
import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import dev.weir.event.Totals;
import dev.weir.pipeline.discover.App;
import dev.weir.pipeline.discover.InputFolder;
import dev.weir.pipeline.discover.OutputFolders;
import dev.weir.pipeline.disk.Content;
import dev.weir.pipeline.disk.Publication;
import dev.weir.pipeline.disk.SharedFolder;
import dev.weir.pipeline.link.NewFile;
import dev.weir.pipeline.urls.Urls;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An app whose files wait on disk to be renamed into place. It holds only the bytes of those that
 * apps share.
 */
public final class StagedApp {
  private final App app;
  private final @Nullable Publication publication;
  private final Totals totals;
  private final List<String> cspHashes;
  private final List<Runnable> checks = new ArrayList<>();
  private final List<Runnable> sharing = new ArrayList<>();

  /** Stages an app. With no publication, nothing is written. */
  public StagedApp(ReadyApp ready, @Nullable Publication publication) {
    this.app = ready.app();
    this.publication = publication;
    this.totals = ready.totals();
    this.cspHashes = ready.cspHashes();
    if (publication != null) {
      try {
        stageChanges(ready, publication);
        if (app.kind() == Publication.Kind.COPY) {
          stageCopies(ready, publication);
        }
        publication.seal();
        noteSharedFiles(ready.shared());
      } catch (RuntimeException e) {
        publication.close(); // A full disk needs its room back.
        throw e;
      }
    }
  }

  /** Fails if a file that is about to be replaced is no longer the one that was read. */
  public void check() {
    checks.forEach(Runnable::run);
  }

  /** Writes the polyfills that apps share, which must be there before any page names them. */
  public void share() {
    sharing.forEach(Runnable::run);
  }

  private void noteSharedFiles(Map<String, NewFile> files) {
    PageOptions.SharedPolyfills shared = app.settings().options().pages().sharedPolyfills();
    if (shared != null) {
      files.forEach(
          (path, file) ->
              sharing.add(() -> SharedFolder.add(shared.dir(), Urls.name(path), file.bytes())));
    }
  }

  public BuildEvent.AppBuilt commit() {
    int written = publication == null ? 0 : publication.commit();
    return new BuildEvent.AppBuilt(
        app.input(), app.out(), totals.plus(new Totals(0, 0, 0, 0, 0, written)), cspHashes);
  }

  private void stageChanges(ReadyApp ready, Publication to) {
    InputFolder folder = ready.folder();
    if (app.kind() == Publication.Kind.FILES) {
      requireSourcesSafe(ready);
    }
    boolean inPlace = app.kind() == Publication.Kind.IN_PLACE;
    ready
        .files()
        .forEach(
            (path, file) -> {
              if (inPlace && folder.has(path)) {
                replace(folder, path, file.bytes(), ready.pages().contains(path), to);
              } else {
                to.add(
                    path,
                    new Content.Bytes(file.borrow(), file.length()),
                    ready.pages().contains(path));
              }
            });
    for (String path : inPlace ? folder.changedBefore() : List.<String>of()) {
      if (!ready.files().containsKey(path)) {
        replace(folder, path, folder.read(path), isPage(path), to);
      }
    }
  }

  /** Stand-alone files replace what has their names, and the input may lie inside the output. */
  private void requireSourcesSafe(ReadyApp ready) {
    Path input = OutputFolders.real(app.folder());
    for (String path : ready.files().keySet()) {
      if (input.startsWith(app.out()) && app.out().resolve(path).startsWith(input)) {
        throw new BuildException(
            Problem.of(
                app.out().resolve(path), "would be written into the input. Choose another --out."));
      }
    }
  }

  private void replace(
      InputFolder folder, String path, byte[] bytes, boolean page, Publication to) {
    to.replace(path, folder.read(path), bytes, page);
    checks.add(() -> folder.requireUnchanged(path));
  }

  private static void stageCopies(ReadyApp ready, Publication to) {
    for (String path : ready.folder().files()) {
      if (!ready.files().containsKey(path)) {
        to.add(path, ready.folder().content(path), isPage(path));
      }
    }
  }

  /** A page names other files whether or not weir has changed it. */
  private static boolean isPage(String path) {
    return InputFolder.isPage(path) || path.endsWith("manifest.json");
  }
}
