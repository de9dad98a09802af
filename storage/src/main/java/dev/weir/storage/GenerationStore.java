package dev.weir.storage;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A cache of bounded size, made of maps that cannot evict. Entries go to the newest generation.
 * When that is full a new one begins, and the oldest is deleted. A hit in the older half is copied
 * forward, so what is in use stays, while a warm build in a roomy cache writes nothing.
 */
final class GenerationStore implements Store {
  private static final long USUAL_GENERATION = 256 << 20;
  private static final long LARGEST_GENERATION = 1L << 36;
  private static final int FEWEST_GENERATIONS = 4;
  private static final int MOST_GENERATIONS = 16;

  /** Writing to a sparse mapping on a full disk is a bus error, so some room is always left. */
  private static final long SPARE_DISK = 16 << 20;

  private final CacheFolder folder;
  private final long limit;
  private final long generationSize;
  private final Consumer<String> warning;

  /** Newest first. */
  private final List<Generation> generations = new ArrayList<>();

  private boolean opened;
  private boolean writable = true;

  GenerationStore(Path folder, long limit, Consumer<String> warnings) {
    this.folder = new CacheFolder(folder);
    this.limit = limit;
    this.warning = new OneWarning(warnings);
    long size = Math.clamp(USUAL_GENERATION, limit / MOST_GENERATIONS, limit / FEWEST_GENERATIONS);
    this.generationSize = Math.clamp(size, Generation.SMALLEST, LARGEST_GENERATION);
  }

  synchronized void open() {
    if (!opened) {
      opened = true;
      attempt(
          () -> {
            adopt(folder.generations());
            evictTo(limit, false);
            return null;
          });
    }
  }

  @Override
  public synchronized Optional<byte[]> get(Key key) {
    open();
    return Optional.ofNullable(attempt(() -> find(key)));
  }

  @Override
  public synchronized void put(Key key, byte[] value) {
    open();
    attempt(() -> keep(key, value));
  }

  synchronized LocalCache.Contents contents() {
    open();
    long entries = 0;
    long bytes = 0;
    for (Generation generation : generations) {
      entries += generation.entries();
      bytes += generation.bytesUsed();
    }
    return new LocalCache.Contents(entries, bytes);
  }

  @Override
  public synchronized void close() {
    if (opened && !generations.isEmpty()) {
      attempt(
          () -> {
            evictTo(limit, true);
            return null;
          });
    }
    opened = true;
    writable = false;
    generations.forEach(Generation::close);
    generations.clear();
  }

  private byte @Nullable [] find(Key key) throws InterruptedException {
    int age = 0;
    for (Generation generation : List.copyOf(generations)) {
      try {
        byte[] value = generation.get(key);
        if (value != null) {
          if (age >= Math.max(1, limit / generationSize / 2)
              || (isOversized(generation) && weight(generation) > limit / 2)) {
            attempt(() -> keep(key, value));
          }
          return value;
        }
        age++;
      } catch (DamagedException e) {
        discard(generation, e);
      }
    }
    return null;
  }

  private byte[] keep(Key key, byte[] value) throws IOException, InterruptedException {
    if (!writable || generationSize > limit || !Generation.fits(value.length, generationSize)) {
      return value;
    }
    if (!hasOwnNewest() || !addToNewest(key, value)) {
      beginGeneration();
      if (hasOwnNewest()) {
        addToNewest(key, value);
      }
    }
    return value;
  }

  private boolean addToNewest(Key key, byte[] value) throws IOException, InterruptedException {
    requireRoom(value.length);
    Generation newest = generations.getFirst();
    try {
      return newest.add(key, value);
    } catch (DamagedException e) {
      discard(newest, e);
      return false;
    }
  }

  private void requireRoom(long bytes) throws IOException {
    if (folder.path().toFile().getUsableSpace() < bytes + SPARE_DISK) {
      // A folder that was deleted under a long-running process reports no room either.
      Files.createDirectories(folder.path());
      if (folder.path().toFile().getUsableSpace() < bytes + SPARE_DISK) {
        throw new IOException("its disk is full");
      }
    }
  }

  private void beginGeneration() throws IOException {
    requireRoom(0);
    List<Path> files = folder.generations();
    boolean begunByAnother = !files.isEmpty() && find(files.getFirst()) == null;
    if (!begunByAnother) {
      evictTo(limit - generationSize, false);
      folder.addAfter(files, generationSize);
    }
    adopt(folder.generations());
    evictTo(limit, false);
  }

  private boolean hasOwnNewest() {
    return !generations.isEmpty() && !isOversized(generations.getFirst());
  }

  /** Whether it was begun under a larger limit. It takes no more entries. */
  private boolean isOversized(Generation generation) {
    return generation.size() > generationSize;
  }

  private boolean isFarTooLarge(Generation generation) {
    return isOversized(generation) && generation.size() > limit - generationSize;
  }

  /**
   * A file that leaves no room for another counts by what it holds, since the rest of it is a hole.
   */
  private long weight(Generation generation) {
    return isFarTooLarge(generation) ? generation.bytesUsed() : generation.size();
  }

  /**
   * Deletes the oldest generations until the rest fit. One that is far too large stays until the
   * end, so that what this build uses of it can be copied forward.
   */
  private void evictTo(long room, boolean atEnd) {
    long total = 0;
    for (Generation generation : List.copyOf(generations)) {
      long size = weight(generation);
      if (total + size <= room) {
        total += size;
      } else if (atEnd || !isFarTooLarge(generation)) {
        total += isFarTooLarge(generation) ? 0 : size;
        // Windows deletes no file that is mapped. One that another process has open goes later.
        generations.remove(generation);
        generation.close();
        var _ = generation.path().toFile().delete();
      }
    }
  }

  /** Makes these files the open generations. */
  private void adopt(List<Path> files) throws IOException {
    for (Generation generation : List.copyOf(generations)) {
      if (!files.contains(generation.path())) {
        generations.remove(generation);
        generation.close();
      }
    }
    for (Path file : files) {
      try {
        if (find(file) == null) {
          generations.add(Generation.open(file));
        }
      } catch (DamagedException e) {
        delete(file, e);
      } catch (IOException e) {
        if (Files.exists(file)) { // Otherwise another process has just evicted it.
          throw e;
        }
      }
    }
    generations.sort((a, b) -> b.path().compareTo(a.path()));
  }

  private @Nullable Generation find(Path file) {
    for (Generation generation : generations) {
      if (generation.path().equals(file)) {
        return generation;
      }
    }
    return null;
  }

  private void discard(Generation generation, DamagedException damage) {
    generations.remove(generation);
    generation.close();
    delete(generation.path(), damage);
  }

  private void delete(Path file, DamagedException damage) {
    warning.accept(
        "The cache file " + file + " " + damage.getMessage() + ". Its results are made anew.");
    if (!file.toFile().delete() && Files.exists(file)) {
      writable = false;
    }
  }

  private interface Step {
    byte @Nullable [] run() throws IOException, InterruptedException;
  }

  /** Turns any fault into a miss, after which nothing more is written. */
  private byte @Nullable [] attempt(Step step) {
    // An interrupt would close Chronicle's channels, which every store in this process shares.
    boolean interrupted = Thread.interrupted();
    try {
      return step.run();
    } catch (InterruptedException e) {
      interrupted = true;
    } catch (IOException | RuntimeException | LinkageError | AssertionError | InternalError e) {
      writable = false;
      // Chronicle cannot start while the JVM exits, which is no fault of the cache.
      if (!Shutdown.hasBegun()) {
        warning.accept(
            "Cannot use the cache in "
                + folder.path()
                + ": "
                + reason(e)
                + ". The build goes on without it; --cache-dir names another folder.");
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    return null;
  }

  static String reason(Throwable fault) {
    return switch (fault) {
      case AccessDeniedException _ -> "permission denied";
      case NotDirectoryException _, FileAlreadyExistsException _ -> "it is not a folder";
      case FileSystemException e when e.getReason() != null -> e.getReason();
      case IOException e when e.getMessage() != null -> e.getMessage();
      default -> fault.toString().lines().findFirst().orElse("");
    };
  }
}
