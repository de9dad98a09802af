package dev.weir.config;

import dev.weir.config.reader.Configuration;
import dev.weir.config.reader.Overrides;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A user's folder, for a test to fill. */
record Project(Path root) {
  Path write(String name, String text) {
    return write(name, text, StandardCharsets.UTF_8);
  }

  Path write(String name, String text, Charset charset) {
    try {
      Path file = root.resolve(name);
      Files.createDirectories(file.getParent());
      return Files.write(file, text.getBytes(charset));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Configuration load(String weirJson) {
    write("weir.json", weirJson);
    return Configuration.load(null, new Overrides(root));
  }
}
