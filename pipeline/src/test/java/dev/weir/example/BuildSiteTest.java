package dev.weir.example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BuildSiteTest {
  @Test
  void theExampleBuildsASite(@TempDir Path root) {
    Path dist = Folders.app(root.resolve("dist"), "main.js", "done(self?.name)");
    Folders.write(dist, "about.html", "<script>self?.name</script>");
    Path out = root.resolve("out");

    assertThat(BuildSite.build(dist, out, root.resolve("cache")))
        .isNotEmpty()
        .allMatch(hash -> hash.startsWith("sha256-"));
    assertThat(out.resolve("index.html")).content().contains(Folders.legacyOf(out, "main"));
  }

  @Test
  void theManualShowsTheExampleAsItIs() throws IOException {
    String example = Files.readString(Path.of("src/test/java/dev/weir/example/BuildSite.java"));

    assertThat(Path.of("../docs/java-api.md"))
        .content()
        .contains(example.substring(example.indexOf("import ")));
  }
}
