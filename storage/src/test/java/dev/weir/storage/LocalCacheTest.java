package dev.weir.storage;

import static dev.weir.storage.Entries.key;
import static dev.weir.storage.Entries.value;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocalCacheTest {
  private static final long LIMIT = 2 << 20;

  @TempDir Path folder;
  private final List<String> warnings = new CopyOnWriteArrayList<>();

  @AfterEach
  void nothingWentWrong() {
    assertThat(warnings).isEmpty();
  }

  private Store open(long limit) {
    return LocalCache.open(folder, limit, warnings::add);
  }

  private long lengthOfFiles() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.mapToLong(file -> file.toFile().length()).sum();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 5000, 100 << 20})
  void keepsAValueForTheNextRun(int length) {
    byte[] value = value(1, length);
    try (Store store = open(LocalCache.DEFAULT_SIZE)) {
      assertThat(store.get(key(1))).isEmpty();
      store.put(key(1), value);
    }
    try (Store store = open(LocalCache.DEFAULT_SIZE)) {
      assertThat(Key.hashing(store.get(key(1)).orElseThrow())).isEqualTo(Key.hashing(value));
      assertThat(store.get(key(2))).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 1000, 65_536, 100_000, 300_000, 1_000_000, 3_333_333})
  void staysWithinItsLimit(long limit) throws IOException {
    try (Store store = open(limit)) {
      for (int i = 0; i < 1000; i++) {
        store.put(key(i), value(i));
        assertThat(lengthOfFiles()).isLessThanOrEqualTo(limit);
      }
      assertThat(store.get(key(999)).isPresent()).isEqualTo(limit >= Generation.SMALLEST);
    }
  }

  @Test
  void evictsWhatIsNotUsed() {
    for (int run = 0; run < 20; run++) {
      try (Store store = open(LIMIT)) {
        for (int i = run * 50; i < run * 50 + 50; i++) {
          store.put(key(i), value(i));
        }
        assertThat(store.get(key(0))).contains(value(0));
      }
    }
    try (Store store = open(LIMIT)) {
      assertThat(store.get(key(1))).isEmpty();
    }
  }

  @Test
  void holdsManyTinyValues() {
    try (Store store = open(LIMIT)) {
      IntStream.range(0, 5000).forEach(i -> store.put(key(i), value(i, 3)));
      assertThat(store.get(key(4999))).contains(value(4999, 3));
    }
  }

  @Test
  void shrinksToALowerLimit() throws IOException {
    try (Store store = open(LIMIT)) {
      IntStream.range(0, 400).forEach(i -> store.put(key(i), value(i)));
    }
    try (Store store = open(LIMIT / 2)) {
      assertThat(store.get(key(399))).contains(value(399));
      assertThat(lengthOfFiles()).isLessThanOrEqualTo(LIMIT / 2);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {LIMIT, 100 * LIMIT})
  void aChangedLimitKeepsWhatFits(long limit) {
    try (Store store = open(16 * LIMIT)) {
      store.put(key(1), value(1));
    }
    for (int run = 0; run < 2; run++) {
      try (Store store = open(limit)) {
        assertThat(store.get(key(1))).contains(value(1));
      }
    }
  }

  @Test
  void aValueTooLargeToKeepEvictsNothing() {
    try (Store store = open(LIMIT)) {
      store.put(key(0), value(0));
      IntStream.range(1, 10).forEach(i -> store.put(key(i), value(i, (int) LIMIT)));
      assertThat(store.get(key(0))).contains(value(0));
      assertThat(store.get(key(1))).isEmpty();
    }
  }

  @Test
  void storesOnOneFolderNeverMixUpTheirValues() {
    try (Store one = open(LIMIT);
        Store other = open(LIMIT)) {
      IntStream.range(0, 3000)
          .parallel()
          .forEach(
              i -> {
                (i % 2 == 0 ? one : other).put(key(i), value(i));
                one.get(key(i)).ifPresent(found -> assertThat(found).isEqualTo(value(i)));
              });
    }
  }

  @Test
  void worksOnAnInterruptedThreadAndKeepsTheInterrupt() {
    try (Store store = open(LIMIT)) {
      Thread.currentThread().interrupt();
      store.put(key(0), value(0));
      assertThat(Thread.interrupted()).isTrue();
      assertThat(store.get(key(0))).contains(value(0));
    }
  }

  @Test
  void missesOnceClosed() {
    Store store = open(LIMIT);
    store.put(key(0), value(0));
    store.close();
    store.put(key(1), value(1));
    assertThat(store.get(key(0))).isEmpty();
  }

  @Test
  void clearsItsOwnFilesAlone() throws IOException {
    Path notes = Files.writeString(folder.resolve("results-2024.map"), "mine");
    try (Store store = open(LIMIT)) {
      store.put(key(0), value(0, 10_000));
    }
    LocalCache.Contents contents = LocalCache.contents(folder, warnings::add);
    assertThat(contents.entries()).isEqualTo(1);
    assertThat(contents.bytes()).isBetween(10_000L, 12_000L);

    LocalCache.clear(folder);

    assertThat(folder.toFile().listFiles()).containsExactly(notes.toFile());
  }

  @Test
  void livesWhereThePlatformKeepsCaches() {
    Map<String, String> home = Map.of("HOME", "/home/a", "XDG_CACHE_HOME", "relative");
    assertThat(LocalCache.defaultFolder(home, "Linux")).isEqualTo(Path.of("/home/a/.cache/weir"));
    assertThat(LocalCache.defaultFolder(home, "Mac OS X"))
        .isEqualTo(Path.of("/home/a/Library/Caches/weir"));
    assertThat(LocalCache.defaultFolder(Map.of("XDG_CACHE_HOME", "/fast"), "Linux"))
        .isEqualTo(Path.of("/fast/weir"));
  }
}
