package dev.weir.loadtests;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.storage.Key;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The built apps of a made-up monorepo, the same for the same seed. As a bundler would, it names
 * each chunk by a hash of its text, so an edit renames the chunks that import it. An app has an
 * entry, which loads its routes lazily; they import the app's own common chunk, and libraries that
 * other apps have too.
 *
 * @param routes lazy chunks in each app
 * @param meanBytes the mean size of a chunk; as in real apps, a few are many times larger
 */
record Monorepo(long seed, int apps, int routes, int meanBytes) {
  /** Each app has this many, from a pool of twice as many. */
  static final int LIBRARIES = 4;

  private static final double SIZE_SPREAD = 1.3;
  private static final int LARGEST_TIMES_MEAN = 40;

  /** 60 chunks and about 1.7 MB an app. */
  static Monorepo typical(long seed, int apps) {
    return new Monorepo(seed, apps, 54, 28_000);
  }

  Monorepo withApps(int count) {
    return new Monorepo(seed, count, routes, meanBytes);
  }

  int chunks() {
    return apps * (routes + LIBRARIES + 2);
  }

  /** What a cold build has to transpile. */
  int distinctChunks() {
    return apps * (routes + 2) + Math.min(apps + LIBRARIES - 1, 2 * LIBRARIES);
  }

  List<Path> dists(Path root) {
    return IntStream.range(0, apps).mapToObj(app -> root.resolve("app" + app)).toList();
  }

  List<Path> write(Path root) throws IOException {
    List<Path> dists = dists(root);
    for (int app = 0; app < apps; app++) {
      write(dists.get(app), files(app, 0));
    }
    return dists;
  }

  /**
   * Changes one line in the first app's common chunk, and writes that app as its bundler would.
   * Every route and the entry get new names, but the code of one chunk alone is new.
   */
  void edit(Path root, int revision) throws IOException {
    Path dist = dists(root).getFirst();
    Map<String, String> files = files(0, revision);
    Folders.delete(dist.resolve("assets"));
    write(dist, files);
  }

  private static void write(Path dist, Map<String, String> files) throws IOException {
    Files.createDirectories(dist.resolve("assets"));
    for (Map.Entry<String, String> file : files.entrySet()) {
      Files.writeString(dist.resolve(file.getKey()), file.getValue());
    }
  }

  private Map<String, String> files(int app, int revision) {
    Map<String, String> files = new LinkedHashMap<>();
    List<String> libraries = new ArrayList<>();
    for (int i = 0; i < LIBRARIES; i++) {
      int library = (app + i) % (2 * LIBRARIES);
      libraries.add(add(files, "library" + library, code("library " + library)));
    }
    String common = add(files, "common", code(app + " common") + "self.revision=" + revision + ";");
    StringBuilder entry = new StringBuilder(code(app + " entry")).append("self.routes=[");
    for (int route = 0; route < routes; route++) {
      String text =
          "import common from\"./%s\";import library from\"./%s\";%sexport const uses=[common,library];"
              .formatted(common, libraries.get(route % LIBRARIES), code(app + " route " + route));
      entry.append("()=>import(\"./").append(add(files, "route" + route, text)).append("\"),");
    }
    String index = add(files, "index", entry.append("];").toString());
    files.put(
        "index.html",
        """
        <!doctype html>
        <html lang="en">
          <head>
            <meta charset="utf-8">
            <title>App %d</title>
            <script type="module" crossorigin src="/assets/%s"></script>
          </head>
          <body></body>
        </html>
        """
            .formatted(app, index));
    return files;
  }

  private static String add(Map<String, String> files, String stem, String text) {
    byte[] hash = Key.hashing(text.getBytes(UTF_8)).bytes();
    String name = stem + "-" + Base64.getUrlEncoder().encodeToString(hash).substring(0, 8) + ".js";
    files.put("assets/" + name, text);
    return name;
  }

  /** Sizes are log-normal. */
  private String code(String identity) {
    String hash = Key.hashing((seed + " " + identity).getBytes(UTF_8)).toString();
    Random random = new Random(Long.parseUnsignedLong(hash.substring(0, 16), 16));
    double share = Math.exp(SIZE_SPREAD * (random.nextGaussian() - SIZE_SPREAD / 2));
    return CodeWriter.module(
        random.nextLong(), 200 + (int) (meanBytes * Math.min(share, LARGEST_TIMES_MEAN)));
  }
}
