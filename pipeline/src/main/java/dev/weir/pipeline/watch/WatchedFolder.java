package dev.weir.pipeline.watch;

import dev.weir.event.BuildException;
import dev.weir.pipeline.discover.InputFolder;
import dev.weir.pipeline.discover.ScriptText;
import dev.weir.pipeline.disk.Ledger;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells the bundler's changes to an app's folder from weir's own. */
public final class WatchedFolder {
  private final Path folder;
  private final Set<Path> outputs;
  private Map<String, String> stamps = Map.of();
  private boolean hadPages;
  private volatile boolean buildable;

  /** The outputs are real paths of folders to ignore, should they lie inside this one. */
  public WatchedFolder(Path folder, Set<Path> outputs) {
    this.folder = folder;
    this.outputs = outputs;
  }

  /**
   * False while the folder is missing, or lacks its scripts or the pages that it had. A bundler
   * empties it long before it writes, and building then would take the site down.
   */
  public boolean isBuildable() {
    return buildable;
  }

  /**
   * Looks again, and says whether anything has changed that weir did not write.
   *
   * @param folders told of each folder that it finds, before that is listed
   */
  boolean refresh(Consumer<Path> folders) {
    // A build may be replacing its files meanwhile: each is in the record before or after.
    Ledger before = ledger();
    Map<String, String> now = list(folders);
    Ledger after = ledger();
    for (Ledger ledger : new Ledger[] {before, after}) {
      if (ledger != null) {
        now.keySet().removeAll(ledger.added().keySet());
      }
    }
    boolean changed = !now.keySet().equals(stamps.keySet());
    for (Map.Entry<String, String> file : now.entrySet()) {
      if (!changed && !file.getValue().equals(stamps.get(file.getKey()))) {
        changed = !isReplacement(after, file.getKey()) && !isReplacement(ledger(), file.getKey());
      }
    }
    stamps = now;
    boolean hasPages = now.keySet().stream().anyMatch(InputFolder::isPage);
    hadPages |= hasPages;
    buildable = hasPages || (!hadPages && now.keySet().stream().anyMatch(ScriptText::isScript));
    return changed;
  }

  private boolean isReplacement(@Nullable Ledger ledger, String path) {
    return ledger != null && ledger.isReplacement(folder, path);
  }

  private @Nullable Ledger ledger() {
    try {
      return Ledger.read(folder);
    } catch (BuildException damagedOrJustDeleted) {
      return null; // The build will say so, if it is still true then.
    }
  }

  private Map<String, String> list(Consumer<Path> folders) {
    Map<String, String> found = new HashMap<>();
    try {
      Path root = folder.toRealPath();
      Files.walkFileTree(
          root,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
              if (!inner.equals(root)
                  && (inner.endsWith(Ledger.FOLDER) || outputs.contains(inner))) {
                return FileVisitResult.SKIP_SUBTREE;
              }
              folders.accept(inner);
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              found.put(
                  root.relativize(file).toString().replace(File.separatorChar, '/'),
                  attributes.size()
                      + " "
                      + attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS)
                      + " "
                      + attributes.fileKey());
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException justDeleted) {
              return FileVisitResult.CONTINUE;
            }
          });
    } catch (IOException missing) {
      found.clear();
    }
    return found;
  }
}
