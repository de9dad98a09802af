package dev.weir.pipeline.lookup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.storage.Key;
import dev.weir.storage.Store;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlobTest {
  private static final int LARGE = 50_000;

  private final Map<Key, byte[]> entries = new HashMap<>();
  private final Store store = new MapStore(entries);
  private int made;

  private static byte[] noise(int length) {
    byte[] bytes = new byte[length];
    new Random(1).nextBytes(bytes);
    return bytes;
  }

  private byte[] inANewRun(String input, int length) {
    Memo<Blob> memo =
        new Memo<>(store, "file", blob -> new Packed.Writer().blob(blob), Packed.Reader::blob);
    return memo.get(
            () -> {
              made++;
              return new Blob(noise(length));
            },
            input)
        .bytes();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100, LARGE})
  void itComesBackFromTheStore(int length) {
    inANewRun("a", length);

    assertThat(inANewRun("a", length)).isEqualTo(noise(length));
    assertThat(made).isEqualTo(1);
  }

  @Test
  void entriesShareIt() {
    inANewRun("a", LARGE);
    inANewRun("b", LARGE);

    assertThat(entries.values().stream().mapToInt(it -> it.length).sum()).isLessThan(LARGE + 200);
  }

  @Test
  void anEntryWhoseBlobIsGoneIsAMissOnce() {
    inANewRun("a", LARGE);
    entries.values().removeIf(value -> value.length == LARGE);

    assertThat(inANewRun("a", LARGE)).isEqualTo(noise(LARGE));
    assertThat(inANewRun("a", LARGE)).isEqualTo(noise(LARGE));
    assertThat(made).isEqualTo(2);
  }
}
