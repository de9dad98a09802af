package dev.weir.storage;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The files of a cache: {@code results-N.map}, numbered by age. A file gets its name only when it
 * is whole, so processes need no lock on the folder. Other files are left alone.
 */
record CacheFolder(Path path) {
  private static final String PREFIX = "results-";
  private static final String SUFFIX = ".map";
  private static final String UNFINISHED = ".tmp";
  private static final int DIGITS = 10;
  private static final long ABANDONED_AFTER_MILLIS = 60_000;

  /** The generations, newest first. */
  List<Path> generations() throws IOException {
    List<Path> files = list(SUFFIX);
    files.sort(Collections.reverseOrder());
    return files;
  }

  /** Adds the generation that follows these, unless another process has just done so. */
  void addAfter(List<Path> generations, long size) throws IOException {
    long number = generations.isEmpty() ? 1 : number(generations.getFirst(), SUFFIX) + 1;
    String digits = Long.toString(number);
    Path next = path.resolve(PREFIX + "0".repeat(DIGITS - digits.length()) + digits + SUFFIX);
    Files.createDirectories(path);
    deleteUnfinished(ABANDONED_AFTER_MILLIS);
    long random = ThreadLocalRandom.current().nextLong(Long.MAX_VALUE);
    Path unfinished = path.resolve(PREFIX + random + UNFINISHED);
    unfinished.toFile().deleteOnExit();
    try {
      Generation.create(unfinished, size);
      publish(unfinished, next);
    } catch (FileAlreadyExistsException e) {
      // The other process's file serves as well.
    } finally {
      Files.deleteIfExists(unfinished);
    }
  }

  /** A link fails if the name is taken, where a rename would replace the file. */
  private static void publish(Path unfinished, Path name) throws IOException {
    try {
      Files.createLink(name, unfinished);
    } catch (UnsupportedOperationException | FileSystemException noLink) {
      Files.move(unfinished, name);
    }
  }

  void clear() throws IOException {
    for (Path file : generations()) {
      Files.deleteIfExists(file);
    }
    deleteUnfinished(Long.MIN_VALUE);
  }

  private void deleteUnfinished(long olderThanMillis) throws IOException {
    for (Path file : list(UNFINISHED)) {
      if (System.currentTimeMillis() - file.toFile().lastModified() > olderThanMillis) {
        Files.deleteIfExists(file);
      }
    }
  }

  private List<Path> list(String suffix) throws IOException {
    List<Path> files = new ArrayList<>();
    try (DirectoryStream<Path> all = Files.newDirectoryStream(path)) {
      for (Path file : all) {
        if (number(file, suffix) >= 0) {
          files.add(file);
        }
      }
    } catch (NoSuchFileException e) {
      return files;
    }
    return files;
  }

  /** The number in the name of one of the cache's files, or else -1. */
  private static long number(Path file, String suffix) {
    String name = String.valueOf(file.getFileName());
    if (!name.startsWith(PREFIX) || !name.endsWith(suffix)) {
      return -1;
    }
    String digits = name.substring(PREFIX.length(), name.length() - suffix.length());
    try {
      return suffix.equals(SUFFIX) && digits.length() != DIGITS ? -1 : Long.parseLong(digits);
    } catch (NumberFormatException e) {
      return -1;
    }
  }
}
