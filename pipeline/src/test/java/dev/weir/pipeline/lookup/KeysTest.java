package dev.weir.pipeline.lookup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Mutants;
import dev.weir.compiler.chunk.ChunkSettings;
import dev.weir.storage.Store;
import java.util.List;
import org.junit.jupiter.api.Test;

class KeysTest {
  @Test
  void everySettingIsInAChunksKeyAndReachesAWorker() {
    ChunkLookup cache = new ChunkLookup(Store.none());
    FileNames names = new FileNames(List.of("index-Ab12Cd34.js"));
    byte[] text = "import './index-Ab12Cd34.js'".getBytes(UTF_8);
    List<ChunkSettings> all = Mutants.of(ChunkSettings.class);

    assertThat(all.stream().map(settings -> cache.lookUp(new Query(text, names, settings)).key()))
        .hasSizeGreaterThan(80)
        .doesNotHaveDuplicates();
    assertThat(all)
        .allMatch(
            settings -> SettingsCodec.decode(SettingsCodec.encode(settings)).equals(settings));
  }
}
