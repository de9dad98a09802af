package dev.weir.loadtests;

import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Apps with a source map beside each chunk, about as dense and as large as a bundler's. */
final class MappedApps {
  private static final int BYTES_PER_SEGMENT = 7;

  /** Seven columns on in the chunk, and a line on in the source. */
  private static final String SEGMENT = ",OACA";

  private static final int SOURCE_TIMES_CHUNK = 3;

  private MappedApps() {}

  static List<Path> write(Monorepo monorepo, Path root) throws IOException {
    List<Path> dists = monorepo.write(root);
    for (Path chunk : Rig.scripts(root)) {
      String code = Files.readString(chunk);
      Files.writeString(
          Path.of(chunk + ".map"),
          """
          {"version":3,"sources":["source.js"],"sourcesContent":[%s],"names":[],"mappings":"AAAA%s"}
          """
              .formatted(
                  new TextNode(code.repeat(SOURCE_TIMES_CHUNK)),
                  SEGMENT.repeat(code.length() / BYTES_PER_SEGMENT)));
    }
    return dists;
  }
}
