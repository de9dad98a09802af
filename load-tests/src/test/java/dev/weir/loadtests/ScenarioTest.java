package dev.weir.loadtests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class ScenarioTest {
  private final Monorepo monorepo = new Monorepo(1, 3, 5, 3000);

  @Test
  @Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void eachScenarioTranspilesOnlyWhatIsNew() throws IOException, InterruptedException {
    Map<Scenario, Reading> runs;
    try (Rig rig = new Rig(monorepo)) {
      runs = rig.run(new Subject(WeirProcess.command()), Scenario.SHEETS);
    }
    assertThat(runs.get(Scenario.COLD).chunks()).isEqualTo(monorepo.chunks());
    assertThat(runs.get(Scenario.COLD).transpiled()).isEqualTo(monorepo.distinctChunks());
    assertThat(runs.get(Scenario.WARM).cached()).isEqualTo(monorepo.chunks());
    assertThat(runs.get(Scenario.WARM).transpiled()).isZero();
    assertThat(runs.get(Scenario.EDITED).transpiled()).isOne();
    assertThat(runs.get(Scenario.WATCH).transpiled()).isOne();
    assertThat(runs.get(Scenario.RECENT).transpiled()).isEqualTo(monorepo.distinctChunks());
    assertThat(runs.get(Scenario.SMALL).cached()).isZero();
    assertThat(runs).containsKey(Scenario.SHEETS);
  }

  @Test
  void theMappedAppsMapsAreComposed(@TempDir Path folder) throws IOException, InterruptedException {
    Path dist = MappedApps.write(monorepo, folder).getFirst();

    new WeirProcess.Call(folder, "build", dist.toString(), "--targets=chrome 64", "--no-cache")
        .succeed();

    assertThat(Folders.files(dist))
        .filteredOn(file -> file.toString().matches(".*route.*-legacy-.*\\.map"))
        .hasSize(monorepo.routes())
        .allSatisfy(map -> assertThat(map).content().contains("source.js"));
  }

  @Test
  void theSeedAloneDecidesTheMonorepo(@TempDir Path folder) throws IOException {
    monorepo.write(folder.resolve("a"));
    monorepo.write(folder.resolve("b"));
    new Monorepo(2, 3, 5, 3000).write(folder.resolve("c"));
    assertThat(Site.read(folder.resolve("a")))
        .isEqualTo(Site.read(folder.resolve("b")))
        .isNotEqualTo(Site.read(folder.resolve("c")));
  }
}
