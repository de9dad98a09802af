package dev.weir.pipeline.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/**
 * A folder to which the builds of several apps add files. Their names hold their hashes, so none is
 * ever replaced.
 */
public final class SharedFolder {
  private SharedFolder() {}

  public static void add(Path folder, String name, byte[] bytes) {
    Path file = folder.resolve(name);
    Path draft = folder.resolve("." + name + "." + UUID.randomUUID());
    try {
      if (Files.isRegularFile(file) && Files.size(file) == bytes.length) {
        return;
      }
      Files.createDirectories(folder);
      try {
        Files.write(draft, bytes);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw Disk.failure(file, "write it", e);
    }
  }
}
