package dev.weir.npm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** When the npm package makes its AOT cache. A script stands in for Java. */
class StartCacheTest {
  @TempDir Path folder;

  @Test
  void theFirstRunDoesNotWaitAndTheSecondDoes() throws IOException {
    NpmProject project = new NpmProject(folder);
    project.environment.put("WEIR_START_CACHE", "");
    project.write("built/weir.jar", "");
    project.write("jdk/release", "");
    project.write(
        "jdk/java", "#!/bin/sh\n[ -z \"$ENDLESS\" ] || exec sleep 600\necho cache >made\n");
    assertThat(folder.resolve("jdk/java").toFile().setExecutable(true)).isTrue();
    project.write(
        "run.js",
        """
        import { resolve } from 'node:path'
        import { startCache } from '%s'
        const java = { home: 'jdk', file: resolve('jdk/java'), usual: [], jar: resolve('built/weir.jar'), env: process.env }
        process.stdout.write(startCache(java).join())"""
            .formatted(NpmProject.CHECKOUT.resolve("npm/src/start-cache.js").toUri()));

    project.environment.put("ENDLESS", "1");
    assertThat(project.succeed("node", "run.js")).isEmpty();
    assertThat(project.filesIn("built"))
        .noneMatch(name -> name.endsWith(".aot") || name.startsWith(".training"));

    project.environment.remove("ENDLESS");
    assertThat(project.succeed("node", "run.js")).isEmpty();
    String option = project.succeed("node", "run.js");
    assertThat(Files.readString(Path.of(option.replace("-XX:AOTCache=", "")))).isEqualTo("cache\n");
  }
}
