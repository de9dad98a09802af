package dev.weir.pipeline.publish;

import dev.weir.config.options.PageOptions;
import dev.weir.event.BuildEvent;
import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import dev.weir.event.Totals;
import dev.weir.pipeline.discover.App;
import dev.weir.pipeline.discover.Chunk;
import dev.weir.pipeline.discover.InputFolder;
import dev.weir.pipeline.discover.OutputFolders;
import dev.weir.pipeline.disk.Content;
import dev.weir.pipeline.disk.Publication;
import dev.weir.pipeline.disk.SharedFolder;
import dev.weir.pipeline.link.LinkedApp;
import dev.weir.pipeline.link.SitePlan;
import dev.weir.pipeline.pages.FinishedApp;
import dev.weir.pipeline.urls.Urls;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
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
  public StagedApp(FinishedApp finished, @Nullable Publication publication) {
    this.app = finished.linked().app();
    this.publication = publication;
    this.totals = totalsOf(finished);
    this.cspHashes = finished.cspHashes();
    if (publication != null) {
      try {
        stageChanges(finished, publication);
        if (app.kind() == Publication.Kind.COPY) {
          stageCopies(finished, publication);
        }
        publication.seal();
        noteSharedFiles(finished.linked());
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

  private void noteSharedFiles(LinkedApp linked) {
    PageOptions.SharedPolyfills shared = app.settings().options().pages().sharedPolyfills();
    LinkedApp.Pages pages = linked.pages();
    SitePlan.Legacy legacy = pages == null ? null : pages.plan().legacy();
    if (shared != null && legacy != null) {
      legacy
          .choices()
          .shareable()
          .forEach(
              (path, bytes) ->
                  sharing.add(() -> SharedFolder.add(shared.dir(), Urls.name(path), bytes)));
    }
  }

  public BuildEvent.AppBuilt commit() {
    int written = publication == null ? 0 : publication.commit();
    return new BuildEvent.AppBuilt(
        app.input(), app.out(), totals.plus(new Totals(0, 0, 0, 0, 0, written)), cspHashes);
  }

  private void stageChanges(FinishedApp finished, Publication to) {
    InputFolder folder = finished.linked().folder();
    if (app.kind() == Publication.Kind.FILES) {
      requireSourcesSafe(finished);
    }
    boolean inPlace = app.kind() == Publication.Kind.IN_PLACE;
    finished
        .output()
        .files()
        .forEach(
            (path, bytes) -> {
              if (inPlace && folder.has(path)) {
                replace(folder, path, bytes, finished.pages().contains(path), to);
              } else {
                to.add(path, new Content.Bytes(bytes), finished.pages().contains(path));
              }
            });
    for (String path : inPlace ? folder.changedBefore() : List.<String>of()) {
      if (!finished.output().files().containsKey(path)) {
        replace(folder, path, folder.read(path), isPage(path), to);
      }
    }
  }

  /** Stand-alone files replace what has their names, and the input may lie inside the output. */
  private void requireSourcesSafe(FinishedApp finished) {
    Path input = OutputFolders.real(app.folder());
    for (String path : finished.output().files().keySet()) {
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

  private static void stageCopies(FinishedApp finished, Publication to) {
    Map<String, byte[]> alreadyRead = new HashMap<>();
    finished.linked().chunks().forEach(chunk -> alreadyRead.put(chunk.path(), chunk.file()));
    for (String path : finished.linked().folder().files()) {
      if (!finished.output().files().containsKey(path)) {
        byte[] bytes = alreadyRead.get(path);
        Content content =
            bytes == null ? finished.linked().folder().content(path) : new Content.Bytes(bytes);
        to.add(path, content, isPage(path));
      }
    }
  }

  /** A page names other files whether or not weir has changed it. */
  private static boolean isPage(String path) {
    return InputFolder.isPage(path) || path.endsWith("manifest.json");
  }

  private static Totals totalsOf(FinishedApp finished) {
    int transpiled = 0;
    long sourceBytes = 0;
    for (Chunk chunk : finished.linked().chunks()) {
      transpiled += chunk.transpiled() ? 1 : 0;
      sourceBytes += chunk.file().length;
    }
    long polyfillBytes = 0;
    for (Map.Entry<String, byte[]> file : finished.output().files().entrySet()) {
      polyfillBytes +=
          finished.output().polyfills().containsKey(file.getKey()) ? file.getValue().length : 0;
    }
    return new Totals(
        finished.linked().chunks().size(),
        transpiled,
        sourceBytes,
        finished.linked().legacyBytes(),
        polyfillBytes,
        0);
  }
}
