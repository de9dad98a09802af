package dev.weir.pipeline.disk;

import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** File operations that never follow a symbolic link, and their failures in users' words. */
public final class Disk {
  private Disk() {}

  /** The error for a failed operation, as in "cannot read it: permission denied". */
  public static BuildException failure(Path file, String what, IOException cause) {
    String reason =
        switch (cause) {
          case AccessDeniedException _ -> "permission denied";
          case NoSuchFileException _ -> "no such file or folder";
          case NotDirectoryException _ -> "it is not a folder";
          case FileAlreadyExistsException e -> e.getFile() + " is in the way";
          case FileSystemException e when e.getReason() != null -> e.getReason();
          default -> Objects.requireNonNullElse(cause.getMessage(), cause.toString());
        };
    return new BuildException(Problem.of(file, "cannot " + what + ": " + reason));
  }

  /** What is at the path itself, or null if nothing is. */
  static @Nullable BasicFileAttributes peek(Path path) throws IOException {
    try {
      return Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
    } catch (NoSuchFileException absent) {
      return null;
    }
  }

  static void deleteTree(Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
        for (Path child : children) {
          deleteTree(child);
        }
      }
    }
    Files.deleteIfExists(path);
  }

  /** Returns whether there was an empty folder to delete. */
  static boolean deleteIfEmpty(Path folder) {
    return Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS) && folder.toFile().delete();
  }

  /** True also where the system cannot tell, as in some containers. */
  static boolean shareMount(Path a, Path b) {
    try {
      return Files.getFileStore(a).equals(Files.getFileStore(b));
    } catch (IOException unknown) {
      return true;
    }
  }

  /** Puts a folder's names on the disk. */
  static void flushFolder(Path folder) {
    try (FileChannel channel = FileChannel.open(folder)) {
      channel.force(true);
    } catch (IOException ignored) {
      // Windows opens no folder, and keeps the order of renames by itself.
    }
  }

  /** Writes beside the file and renames, so that it is never seen half written. */
  public static void writeWhole(Path file, byte[] bytes) throws IOException {
    Path draft = file.resolveSibling("." + file.getFileName() + "." + UUID.randomUUID());
    Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    try {
      Files.write(draft, bytes);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
