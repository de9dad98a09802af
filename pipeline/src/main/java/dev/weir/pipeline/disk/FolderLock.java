package dev.weir.pipeline.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other builds out of an output folder. The lock is the operating system's, so it ends with
 * the process that holds it. Releasing it removes its file, and the folders made for it if they are
 * still empty.
 */
public final class FolderLock implements AutoCloseable {
  /** Closing any channel to a file drops the whole process's lock on it, so only one is opened. */
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;
  private final List<Path> made;

  private FolderLock(Path file, FileChannel channel, List<Path> made) {
    this.file = file;
    this.channel = channel;
    this.made = made;
  }

  /** Takes a folder, whose path must be a real one. Null if another build has it. */
  public static @Nullable FolderLock tryAcquire(Path folder) {
    Path file = folder.resolve(Ledger.FOLDER).resolve("lock");
    if (Files.isSymbolicLink(folder.resolve(Ledger.FOLDER))) {
      throw new BuildException(
          Problem.of(
              folder.resolve(Ledger.FOLDER),
              "is a symbolic link, and weir writes nothing outside its output. Remove the link."));
    }
    if (!HELD_HERE.add(file)) {
      return null;
    }
    List<Path> made = new ArrayList<>();
    FileChannel channel = null;
    try {
      channel = tryLock(file, made);
      return channel == null ? null : new FolderLock(file, channel, made);
    } catch (IOException e) {
      removeEmpty(made);
      throw Disk.failure(folder, "write to this folder", e);
    } finally {
      if (channel == null) {
        HELD_HERE.remove(file);
      }
    }
  }

  private static @Nullable FileChannel tryLock(Path file, List<Path> made) throws IOException {
    Path own = Objects.requireNonNull(file.getParent());
    for (Path up = own; up != null && !Files.exists(up, NOFOLLOW_LINKS); up = up.getParent()) {
      made.add(up);
    }
    FileChannel channel;
    try {
      Files.createDirectories(own);
      channel = FileChannel.open(file, CREATE, WRITE, NOFOLLOW_LINKS);
    } catch (NoSuchFileException removedByLastHolder) {
      // One that comes again is no race: some file systems, such as /proc, refuse in this way.
      Files.createDirectories(own);
      return null;
    }
    boolean held = false;
    try {
      // A holder deletes the file and then marks it, for those who had opened it before.
      if (channel.tryLock() != null) {
        held = channel.size() == 0 && Files.exists(file);
        // Were it still in place, a file with content would turn every build away for ever.
        if (!held && file.toFile().length() > 0) {
          channel.truncate(0);
        }
      }
      return held ? channel : null;
    } finally {
      if (!held) {
        channel.close();
      }
    }
  }

  private static void removeEmpty(List<Path> folders) {
    folders.forEach(Disk::deleteIfEmpty);
  }

  @Override
  public void close() {
    if (!channel.isOpen()) {
      return;
    }
    try (channel) {
      Files.delete(file);
      channel.write(ByteBuffer.allocate(1));
    } catch (IOException ignored) {
      // The lock ends with the channel, and an empty file left behind holds nobody up.
    } finally {
      HELD_HERE.remove(file);
    }
    Disk.deleteIfEmpty(Objects.requireNonNull(file.getParent()));
    removeEmpty(made);
  }
}
