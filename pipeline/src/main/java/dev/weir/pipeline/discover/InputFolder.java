package dev.weir.pipeline.discover;

import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import dev.weir.pipeline.disk.Content;
import dev.weir.pipeline.disk.Disk;
import dev.weir.pipeline.disk.Ledger;
import dev.weir.storage.Key;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A folder as the bundler left it. If weir has built it in place, weir's own files are hidden and
 * the changed ones read as their originals. Paths are relative, with {@code /} between the names.
 */
public final class InputFolder {
  private final Path root;
  private final Ledger ledger;
  private final Map<String, BasicFileAttributes> listed = new HashMap<>();
  private final List<String> files;
  private final Map<String, byte[]> contents = new ConcurrentHashMap<>();
  private final Map<String, Key> hashes = new ConcurrentHashMap<>();
  private final List<String> otherApps = new ArrayList<>();

  /**
   * Lists a folder.
   *
   * @param entered says, by its real path, whether a folder within it is part of the app
   */
  public InputFolder(Path root, Predicate<Path> entered, Consumer<Problem> warnings) {
    this.root = root;
    this.ledger = Ledger.read(root);
    try {
      Path real = root.toRealPath();
      List<Problem> problems = new ArrayList<>();
      new Walk(real, entered, problems).list(real, "");
      problems.stream().sorted((a, b) -> a.toString().compareTo(b.toString())).forEach(warnings);
    } catch (IOException e) {
      throw Disk.failure(root, "read this folder", e);
    }
    if (!ledger.copy()) {
      listed.keySet().removeAll(ledger.added().keySet());
    }
    files = List.copyOf(new TreeSet<>(listed.keySet()));
  }

  public static boolean isPage(String path) {
    String name = path.toLowerCase(Locale.ROOT);
    return name.endsWith(".html") || name.endsWith(".htm");
  }

  public Path root() {
    return root;
  }

  /** Whether weir wrote this folder with {@code --out}, so that its originals are elsewhere. */
  public boolean isCopy() {
    return ledger.copy();
  }

  /** All files, sorted. */
  public List<String> files() {
    return files;
  }

  /** Without those of apps that were built in place in a folder within this one. */
  public List<String> ownFiles() {
    return otherApps.isEmpty()
        ? files
        : files.stream().filter(file -> otherApps.stream().noneMatch(file::startsWith)).toList();
  }

  public boolean has(String path) {
    return listed.containsKey(path);
  }

  /** The size on disk, which for a changed file is near its original's. */
  public long size(String path) {
    BasicFileAttributes file = listed.get(path);
    return file == null ? 0 : file.size();
  }

  /** The files that an earlier build in place replaced, and that are still there. */
  public Set<String> changedBefore() {
    Set<String> changed = new TreeSet<>(ledger.changed().keySet());
    changed.retainAll(listed.keySet());
    return Collections.unmodifiableSet(changed);
  }

  /**
   * The same bytes each time, so that what is built is what was hashed. Callers leave them as they
   * are.
   */
  public byte[] read(String path) {
    byte[] known = contents.get(path);
    if (known == null) {
      byte[] bytes = readFromDisk(path);
      known = Objects.requireNonNullElse(contents.putIfAbsent(path, bytes), bytes);
    }
    return known;
  }

  /** Of what {@link #read} gives. The keys of an app and of its chunks share it. */
  public Key hash(String path) {
    Key known = hashes.get(path);
    if (known == null) {
      known = Key.hashing(read(path));
      hashes.put(path, known);
    }
    return known;
  }

  /** The files that have been read so far. */
  public Set<String> filesRead() {
    return Collections.unmodifiableSet(contents.keySet());
  }

  private byte[] readFromDisk(String path) {
    try {
      byte[] bytes = Files.readAllBytes(root.resolve(path));
      return ledger.changed().containsKey(path) ? originalOf(path, bytes) : bytes;
    } catch (IOException e) {
      throw Disk.failure(root.resolve(path), "read it", e);
    }
  }

  private byte[] originalOf(String path, byte[] bytes) throws IOException {
    byte[] original = kept(Ledger.originalOf(path, bytes));
    if (original != null || !EditedPage.isBuilt(bytes)) {
      return original == null ? bytes : original;
    }
    for (String fingerprint : ledger.changed().getOrDefault(path, "").split(" ", -1)) {
      byte[] built = kept(Ledger.copyOf(path, fingerprint));
      original = built == null ? null : kept(Ledger.originalOf(path, built));
      if (built != null && original != null) {
        return EditedPage.withoutBuild(original, built, bytes)
            .orElseThrow(
                () ->
                    new BuildException(
                        Problem.of(
                            root.resolve(path),
                            "was edited where weir had changed it, so the two cannot be told apart. Make the edit in the source, and run the bundler again.")));
      }
    }
    return bytes;
  }

  private byte @Nullable [] kept(String path) throws IOException {
    Path file = root.resolve(path);
    return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
            && file.toRealPath().startsWith(root.toRealPath())
        ? Files.readAllBytes(file)
        : null;
  }

  /** Fails if somebody has written the file since it was listed, so that their work is not lost. */
  public void requireUnchanged(String path) {
    BasicFileAttributes then = listed.get(path);
    try {
      BasicFileAttributes now = Files.readAttributes(root.resolve(path), BasicFileAttributes.class);
      if (then == null
          || now.size() != then.size()
          || !now.lastModifiedTime().equals(then.lastModifiedTime())) {
        throw new BuildException(
            Problem.of(
                root.resolve(path),
                "changed during the build. Run weir after the bundler has finished."));
      }
    } catch (IOException e) {
      throw Disk.failure(root.resolve(path), "read it", e);
    }
  }

  /** A file for copying, which is not held in memory unless it must be. */
  public Content content(String path) {
    return contents.containsKey(path) || ledger.changed().containsKey(path)
        ? new Content.Bytes(read(path))
        : new Content.Copy(root.resolve(path));
  }

  private final class Walk {
    private final Path top;
    private final Predicate<Path> entered;
    private final List<Problem> problems;
    private final List<Path> open = new ArrayList<>();

    Walk(Path top, Predicate<Path> entered, List<Problem> problems) {
      this.top = top;
      this.entered = entered;
      this.problems = problems;
    }

    void list(Path folder, String prefix) {
      open.add(folder);
      try (DirectoryStream<Path> children = Files.newDirectoryStream(folder)) {
        for (Path child : children) {
          String name = child.getFileName().toString();
          if (!name.equals(Ledger.FOLDER)) {
            visit(child, prefix + name);
          }
        }
      } catch (IOException e) {
        throw Disk.failure(root.resolve(prefix), "read this folder", e);
      } catch (DirectoryIteratorException e) {
        throw Disk.failure(root.resolve(prefix), "read this folder", new IOException(e));
      }
      open.removeLast();
    }

    private void visit(Path child, String path) throws IOException {
      if (path.indexOf('\ufffd') >= 0) {
        problems.add(
            Problem.of(root, "a file is left out because its name is not in UTF-8: " + path));
        return;
      }
      BasicFileAttributes file =
          Files.readAttributes(child, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      Path real = child;
      if (file.isSymbolicLink()) {
        real = Files.exists(child) ? child.toRealPath() : null;
        if (real == null || !real.startsWith(top) || open.contains(real)) {
          problems.add(
              Problem.of(
                  root.resolve(path),
                  "is a symbolic link that leads out of the folder, nowhere or in a circle, so"
                      + " weir neither reads nor copies it. Put the file itself there."));
          return;
        }
        file = Files.readAttributes(real, BasicFileAttributes.class);
      }
      if (file.isRegularFile()) {
        listed.put(path, file);
      } else if (file.isDirectory() && entered.test(real)) {
        Ledger inner = Ledger.read(real);
        if (!inner.copy()) {
          list(real, path + "/");
        }
        if (!inner.copy() && !inner.isEmpty()) {
          otherApps.add(path + "/");
        }
      }
    }
  }
}
