package dev.weir.browsers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Finds the old browsers, which the build takes from Maven Central and npm. */
final class Binaries {
  private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final String UNPACK =
      "const fs = require('fs'), [from, to] = process.argv.slice(1);"
          + "fs.writeFileSync(to, require('zlib').brotliDecompressSync(fs.readFileSync(from)))";

  private Binaries() {}

  static String phantom() throws IOException {
    String usual = ROOT.resolve("engines/target/phantom/bin/phantomjs").toString();
    return executable(Path.of(System.getProperty("weir.phantomjs", usual)));
  }

  static Path javaFx() throws IOException {
    Path jars = ROOT.resolve("engines/target/javafx");
    if (!Files.isDirectory(jars)) {
      throw new IOException(jars + " is missing; run the tests through Maven, which fetches it");
    }
    return jars;
  }

  static String chromium64() throws IOException, InterruptedException {
    Path binary = ROOT.resolve("engines/target/chromium64");
    if (!Files.exists(binary)) {
      Path packed = ROOT.resolve("node_modules/chrome-aws-lambda/bin/chromium.br");
      Path partial =
          Files.createTempFile(Files.createDirectories(binary.getParent()), "chromium", "");
      Process node =
          new ProcessBuilder("node", "-e", UNPACK, packed.toString(), partial.toString()).start();
      if (node.waitFor() != 0) {
        throw new IOException("cannot unpack " + packed + "; run npm ci");
      }
      Files.move(partial, binary, StandardCopyOption.ATOMIC_MOVE);
    }
    return executable(binary);
  }

  private static String executable(Path file) throws IOException {
    if (!Files.isExecutable(file) && !file.toFile().setExecutable(true)) {
      throw new IOException(file + " is missing; run the tests through Maven, which fetches it");
    }
    return file.toString();
  }
}
