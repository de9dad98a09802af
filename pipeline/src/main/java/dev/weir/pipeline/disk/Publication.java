package dev.weir.pipeline.disk;

import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import dev.weir.pipeline.disk.Staging.Turn;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * The next state of an output folder, whose {@link FolderLock} the caller holds. Nothing that a
 * site serves changes before {@link #commit}, and from then on every step leaves a whole site and a
 * record from which the next build can go on.
 */
public final class Publication implements AutoCloseable {
  /** What is being written. */
  public enum Kind {
    /** The output is the input: replaced files have their originals kept. */
    IN_PLACE,
    /** A complete copy of an app. */
    COPY,
    /** Stand-alone files: they replace what has their names, and no record is kept. */
    FILES
  }

  /** In place of a fingerprint: the file was there, and right, so weir will never delete it. */
  private static final String FOUND = "found";

  private final Path out;
  private final Kind kind;
  private final Ledger before;
  private final Staging staging;
  private final SortedMap<String, String> added = new TreeMap<>();
  private final SortedMap<String, String> changed = new TreeMap<>();
  private final Set<String> originals = new HashSet<>();
  private int written;
  private boolean closed;

  /** Begins, after clearing away what a killed build had staged. */
  public Publication(Path out, Kind kind) {
    this.out = out;
    this.kind = kind;
    this.before = Ledger.read(out);
    this.staging = new Staging(out, kind == Kind.IN_PLACE);
    if (kind == Kind.COPY && !before.copy() && !before.isEmpty()) {
      throw new BuildException(
          Problem.of(out, "holds an app that was built in place. Choose another --out."));
    }
    try {
      staging.delete();
    } catch (IOException e) {
      throw Disk.failure(out, "write to this folder", e);
    }
  }

  /**
   * Stages a file that is weir's own: any file of a copy, or one that a build in place adds.
   *
   * @param page whether it leads browsers or servers to other files, and so must arrive last
   */
  public synchronized void add(String path, Content content, boolean page) {
    try {
      BasicFileAttributes existing = look(path);
      boolean right = holds(path, existing, content);
      if (kind != Kind.FILES) {
        boolean found = right && before.added().getOrDefault(path, FOUND).equals(FOUND);
        added.put(path, found ? FOUND : content.fingerprint());
      }
      if (right) {
        return;
      }
      if (existing != null
          && (existing.isDirectory()
              || (kind != Kind.FILES && !before.added().containsKey(path)))) {
        throw new BuildException(
            Problem.of(
                out.resolve(path),
                "is in the way, and weir did not write it. Remove it, or choose another --out."));
      }
      stage(path, content, page ? Turn.PAGES : existing == null ? Turn.NEW : Turn.REPLACED);
    } catch (IOException e) {
      throw Disk.failure(out.resolve(path), "write it", e);
    }
  }

  /** Stages new content for a file of the input. Equal contents put the original back. */
  public synchronized void replace(String path, byte[] original, byte[] content, boolean page) {
    Content.Bytes bytes = new Content.Bytes(content);
    if (kind != Kind.IN_PLACE) {
      add(path, bytes, page);
      return;
    }
    try {
      if (!Arrays.equals(original, content)) {
        changed.put(path, bytes.fingerprint());
        keep(Ledger.originalOf(path, content), new Content.Bytes(original));
        if (page) {
          keep(Ledger.copyOf(path, bytes.fingerprint()), bytes);
        }
      }
      if (!holds(path, look(path), bytes)) {
        stage(path, bytes, page ? Turn.PAGES : Turn.REPLACED);
      }
    } catch (IOException e) {
      throw Disk.failure(out.resolve(path), "write it", e);
    }
  }

  private void keep(String path, Content.Bytes content) throws IOException {
    if (originals.add(path) && !holds(path, look(path), content)) {
      staging.write(path, content, Turn.ORIGINALS);
    }
  }

  /** Stages the record, after the last file. */
  public synchronized void seal() {
    if (kind == Kind.FILES) {
      return;
    }
    Ledger after = new Ledger(kind == Kind.COPY, added, changed);
    try {
      look(Ledger.FILE);
      Ledger during = before.isEmpty() ? after : before.during(after);
      if (!same(during, before)) {
        staging.write(Ledger.FILE, new Content.Bytes(during.toBytes()), Turn.INTENT);
      }
      if (!same(after, during)) {
        staging.write(Ledger.FILE, new Content.Bytes(after.toBytes()), Turn.RECORD);
      }
    } catch (IOException e) {
      throw Disk.failure(out.resolve(Ledger.FILE), "write it", e);
    }
  }

  /** Puts the staged files in place, deletes weir's stale ones, and returns how many it wrote. */
  public synchronized int commit() {
    requireOpen();
    try {
      for (Turn turn : Turn.values()) {
        if (turn == Turn.RECORD && kind != Kind.FILES) {
          deleteStale();
        }
        staging.move(turn);
      }
      if (kind == Kind.IN_PLACE) {
        deleteUnusedOriginals();
      }
      return written;
    } catch (IOException e) {
      throw Disk.failure(out, "finish writing to this folder (the next build will)", e);
    } finally {
      close();
    }
  }

  /** Drops whatever is staged. Waits for a commit that is under way. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      try {
        staging.delete();
      } catch (IOException ignored) {
        // No site serves these files, and the next build clears them away.
      }
    }
  }

  private static boolean same(Ledger a, Ledger b) {
    return a.copy() == b.copy() && a.added().equals(b.added()) && a.changed().equals(b.changed());
  }

  private void requireOpen() {
    if (closed) {
      throw new CancellationException();
    }
  }

  private @Nullable BasicFileAttributes look(String path) throws IOException {
    requireOpen();
    if (!Ledger.staysInside(path)) {
      throw new BuildException(Problem.of(out, "cannot hold a file named " + path));
    }
    return staging.existing(path);
  }

  private boolean holds(String path, @Nullable BasicFileAttributes existing, Content content)
      throws IOException {
    return existing != null
        && existing.isRegularFile()
        && content.isIn(out.resolve(path), existing.size());
  }

  private void stage(String path, Content content, Turn turn) throws IOException {
    staging.write(path, content, turn);
    written++;
  }

  private void deleteStale() throws IOException {
    for (Map.Entry<String, String> old : before.added().entrySet()) {
      if (added.containsKey(old.getKey())) {
        continue;
      }
      Path file = out.resolve(old.getKey());
      if (Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
          && file.toRealPath().startsWith(out)
          && Ledger.lists(old.getValue(), new Content.Copy(file).fingerprint())) {
        Files.delete(file);
      }
      Path folder = file.getParent();
      while (folder != null
          && !folder.equals(out)
          && (!Files.exists(folder)
              || (folder.toRealPath().startsWith(out) && Disk.deleteIfEmpty(folder)))) {
        folder = folder.getParent();
      }
    }
  }

  private void deleteUnusedOriginals() throws IOException {
    Path folder = out.resolve(Ledger.ORIGINALS);
    if (!Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    try (DirectoryStream<Path> kept = Files.newDirectoryStream(folder)) {
      for (Path file : kept) {
        if (!originals.contains(Ledger.ORIGINALS + "/" + file.getFileName())) {
          Disk.deleteTree(file);
        }
      }
    }
    Disk.deleteIfEmpty(folder);
  }
}
