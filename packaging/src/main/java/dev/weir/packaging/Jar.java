package dev.weir.packaging;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A jar in memory. */
final class Jar {
  /** The same for each build, so that the jar is too. */
  private static final LocalDateTime TIME = LocalDateTime.of(2026, 1, 1, 0, 0);

  final Map<String, byte[]> files = new LinkedHashMap<>();
  private final Path path;

  Jar(Path path) throws IOException {
    this.path = path;
    try (ZipFile in = new ZipFile(path.toFile())) {
      for (ZipEntry entry : in.stream().toList()) {
        files.put(entry.getName(), in.getInputStream(entry).readAllBytes());
      }
    }
  }

  String name() {
    return path.getFileName().toString();
  }

  void save(String comment) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.setComment(comment);
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(TIME);
        out.putNextEntry(entry);
        out.write(file.getValue());
      }
    }
    Files.write(path, bytes.toByteArray());
  }
}
