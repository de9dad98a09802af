package dev.weir.loadtests;

import java.io.IOException;
import java.nio.file.Path;

/** Runs other programs to their end. */
final class Programs {
  private Programs() {}

  static String run(Path folder, String... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String output = process.inputReader().readAllAsString().strip();
    if (process.waitFor() != 0) {
      throw new IOException(String.join(" ", command) + " failed");
    }
    return output;
  }
}
