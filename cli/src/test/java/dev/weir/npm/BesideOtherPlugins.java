package dev.weir.npm;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.browsers.Browser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;

/**
 * The plugin beside one that compresses the bundle and one that uploads it, as error trackers do.
 */
final class BesideOtherPlugins {
  private static final String CONFIGURATION =
      """
      import fs from 'node:fs'
      import { gzipSync } from 'node:zlib'
      import legacy from 'vite-plugin-weir'
      const text = (file) => file.code ?? file.source
      const compressor = {name: 'compressor', enforce: 'post', generateBundle: {order: 'post', handler(_, bundle) {
        for (const [name, file] of Object.entries(bundle)) {
          if (!name.endsWith('.js')) continue
          this.emitFile({type: 'asset', fileName: name + '.gz', source: gzipSync(text(file))})
          delete bundle[name]
        }
      }}}
      const uploader = {name: 'uploader', writeBundle(_, bundle) {
        fs.mkdirSync('uploaded/assets', {recursive: true})
        for (const file of Object.values(bundle)) fs.writeFileSync('uploaded/' + file.fileName, text(file))
      }}
      export default {build: {sourcemap: true}, plugins: [uploader, compressor, legacy({targets: 'safari 6'})]}
      """;

  private BesideOtherPlugins() {}

  /** What was uploaded must be the whole site, with every script compressed and mapped. */
  static void check(NpmProject project, String... build) throws IOException {
    project.write("vite.config.js", CONFIGURATION);
    project.succeed(build);

    List<String> names = project.filesIn("uploaded/assets");
    assertThat(names)
        .isEqualTo(project.filesIn("dist/assets"))
        .noneMatch(name -> name.endsWith(".js"))
        .anyMatch(name -> name.matches("lazy-.*-legacy-.*\\.js\\.map"));
    for (String name : names.stream().filter(it -> it.endsWith(".gz")).toList()) {
      Path file = project.root.resolve("uploaded/assets").resolve(name);
      try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
        project.write(
            "uploaded/assets/" + name.replace(".gz", ""), new String(in.readAllBytes(), UTF_8));
      }
    }
    Path uploaded = project.root.resolve("uploaded");
    assertThat(Browser.PHANTOM.visit(uploaded).results()).containsExactly(NpmProject.LEGACY);
    assertThat(Browser.CHROMIUM.visit(uploaded).results()).containsExactly(NpmProject.MODERN);
  }
}
