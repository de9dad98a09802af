package dev.weir.pipeline.disk;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Files written aside, on the output's own file system, and the renames that put them in place.
 * Whatever can fail for want of space or permission fails here, before the first rename.
 */
final class Staging {
  /** The order of the renames: nothing arrives before what it names. */
  enum Turn {
    /** The record that covers both the old files and the new. */
    INTENT,
    ORIGINALS,
    /** Files that did not exist, so that no page names them yet. */
    NEW,
    REPLACED,
    PAGES,
    /** The record of the new files alone. */
    RECORD
  }

  /**
   * What is staged lies in weir's folder, under names that begin so. A folder of their own would
   * have to be removed, for which some disks take a millisecond.
   */
  private static final String PREFIX = "staging";

  private record Move(Path from, Path to) {}

  /** A folder of the output. One that is new is filled aside, and arrives in a single rename. */
  private record Folder(Path path, boolean aside) {}

  private final Path out;
  private final Path area;
  private final Map<String, Folder> folders = new HashMap<>();
  private final Map<Turn, List<Move>> moves = new EnumMap<>(Turn.class);
  private final boolean durable;
  private final Map<Path, Path> areas = new HashMap<>();
  private int staged;

  /**
   * If {@code durable}, what takes the place of a file is on the disk, with its original, before it
   * does.
   */
  Staging(Path out, boolean durable) {
    this.durable = durable;
    this.out = out;
    area = out.resolve(Ledger.FOLDER);
    folders.put("", new Folder(out, false));
  }

  /** What the output now has at a path, or null. */
  @Nullable BasicFileAttributes existing(String path) throws IOException {
    return folderOf(path).aside ? null : Disk.peek(out.resolve(path));
  }

  void write(String path, Content content, Turn turn) throws IOException {
    Folder folder = folderOf(path);
    if (folder.aside && (turn == Turn.NEW || turn == Turn.ORIGINALS)) {
      writeNew(folder.path.resolve(path.substring(path.lastIndexOf('/') + 1)), content, turn);
      return;
    }
    requireWritable(folder);
    Path aside = plan(out.resolve(path), turn);
    writeNew(aside, content, turn);
    if (!folder.aside && content instanceof Content.Bytes) {
      keepPermissions(out.resolve(path), aside);
    }
  }

  private void writeNew(Path file, Content content, Turn turn) throws IOException {
    content.writeNew(file);
    if (durable && turn != Turn.NEW) {
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
        channel.force(true);
      }
    }
  }

  void move(Turn turn) throws IOException {
    for (Move move : moves.getOrDefault(turn, List.of())) {
      Files.move(move.from, move.to, ATOMIC_MOVE);
    }
    if (durable && turn == Turn.ORIGINALS && moves.containsKey(turn)) {
      Disk.flushFolder(out.resolve(Ledger.ORIGINALS));
      Disk.flushFolder(out.resolve(Ledger.FOLDER));
    }
  }

  void delete() throws IOException {
    clear(area);
    for (Path other : areas.values()) {
      if (!other.equals(area)) {
        clear(other);
        Disk.deleteIfEmpty(other);
      }
    }
  }

  private static void clear(Path area) throws IOException {
    if (Files.isDirectory(area)) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(area)) {
        for (Path file : files) {
          if (file.getFileName().toString().startsWith(PREFIX)) {
            Disk.deleteTree(file);
          }
        }
      }
    }
  }

  private Folder folderOf(String path) throws IOException {
    int slash = path.lastIndexOf('/');
    String name = path.substring(0, Math.max(slash, 0));
    Folder folder = folders.get(name);
    if (folder == null) {
      folder = open(name);
      folders.put(name, folder);
    }
    return folder;
  }

  private Folder open(String name) throws IOException {
    Folder parent = folderOf(name);
    Path path = parent.path.resolve(name.substring(name.lastIndexOf('/') + 1));
    if (parent.aside) {
      return new Folder(Files.createDirectory(path), true);
    }
    BasicFileAttributes existing = Disk.peek(path);
    if (existing == null) {
      requireWritable(parent);
      Turn turn = name.equals(Ledger.ORIGINALS) ? Turn.ORIGINALS : Turn.NEW;
      return new Folder(Files.createDirectory(plan(path, turn)), true);
    }
    if (existing.isDirectory() || (Files.isDirectory(path) && path.toRealPath().startsWith(out))) {
      return new Folder(path, false);
    }
    throw new BuildException(
        Problem.of(
            path,
            existing.isSymbolicLink()
                ? "is a symbolic link that leads out of the output folder, where weir writes"
                    + " nothing. Remove it, or choose another --out."
                : "is a file, and weir needs a folder of that name. Remove it, or choose another"
                    + " --out."));
  }

  private Path plan(Path target, Turn turn) throws IOException {
    if (staged == 0 && !Files.isDirectory(area)) {
      Files.createDirectories(area);
    }
    Path aside =
        areaFor(Objects.requireNonNull(target.getParent())).resolve(PREFIX + "-" + staged++);
    moves.computeIfAbsent(turn, _ -> new ArrayList<>()).add(new Move(aside, target));
    return aside;
  }

  /** No rename crosses a mount, so a folder on another gets an area of its own. */
  private Path areaFor(Path folder) throws IOException {
    Path found = areas.get(folder);
    if (found == null) {
      found = area;
      if (!folder.equals(out)
          && !folder.equals(area)
          && Files.exists(folder)
          && !Disk.shareMount(folder, out)) {
        found = folder.resolve(Ledger.FOLDER);
        clear(found);
        Files.createDirectories(found);
      }
      areas.put(folder, found);
    }
    return found;
  }

  private static void requireWritable(Folder folder) throws IOException {
    if (!folder.aside && !Files.isWritable(folder.path)) {
      throw new AccessDeniedException(folder.path.toString());
    }
  }

  private static void keepPermissions(Path old, Path replacement) throws IOException {
    var view = Files.getFileAttributeView(old, PosixFileAttributeView.class);
    if (view != null && Files.isRegularFile(old)) {
      Files.setPosixFilePermissions(replacement, view.readAttributes().permissions());
    }
  }
}
