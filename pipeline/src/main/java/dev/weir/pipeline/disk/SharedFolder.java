package dev.weir.pipeline.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A folder to which the builds of several apps add files. Their names hold their hashes, so none is
 * ever replaced.
 */
public final class SharedFolder {
  private SharedFolder() {}

  public static void add(Path folder, String name, byte[] bytes) {
    Path file = folder.resolve(name);

    try {
      if (Files.isRegularFile(file) && Files.size(file) == bytes.length) {
        return;
      }
      Disk.writeWhole(file, bytes);
    } catch (IOException e) {
      throw Disk.failure(file, "write it", e);
    }
  }
}
