package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.storage.LocalCache;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoredCacheTest {
  @Test
  void aFileOfTheFirstReleaseOpensWhole(@TempDir Path folder) throws IOException {
    try (InputStream in =
        new GZIPInputStream(StoredCacheTest.class.getResourceAsStream("cache-version-1.map.gz"))) {
      Files.copy(in, folder.resolve("results-0000000001.map"));
    }
    List<String> warnings = new ArrayList<>();

    assertThat(LocalCache.contents(folder, warnings::add).entries()).isEqualTo(4);
    assertThat(warnings).isEmpty();
  }
}
