package dev.weir.pipeline;

import dev.weir.pipeline.disk.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;

/** Writes a file that the user named, so that it is never seen half written. */
public final class WholeFile {
  private WholeFile() {}

  public static void write(Path file, String text) {
    Path target = file.toAbsolutePath();
    Path draft =
        target.resolveSibling("." + target.getFileName() + "." + ProcessHandle.current().pid());
    try {
      // A link, or a device such as /dev/stdout, must be written through and not replaced.
      if (Files.isSymbolicLink(target) || (Files.exists(target) && !Files.isRegularFile(target))) {
        Files.writeString(target, text);
        return;
      }
      Files.createDirectories(Objects.requireNonNull(target.getParent()));
      try {
        Files.writeString(draft, text);
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw Disk.failure(file, "write it", e);
    }
  }
}
