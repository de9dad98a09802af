package dev.weir.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.pipeline.disk.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a file that the user named, so that it is never seen half written. */
public final class WholeFile {
  private WholeFile() {}

  public static void write(Path file, String text) {
    Path target = file.toAbsolutePath();

    try {
      // A link, or a device such as /dev/stdout, must be written through and not replaced.
      if (Files.isSymbolicLink(target) || (Files.exists(target) && !Files.isRegularFile(target))) {
        Files.writeString(target, text);
        return;
      }
      Disk.writeWhole(target, text.getBytes(UTF_8));
    } catch (IOException e) {
      throw Disk.failure(file, "write it", e);
    }
  }
}
