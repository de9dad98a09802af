package dev.weir.loadtests;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A weir to be measured: the command that starts it, which must end by replacing itself. */
record Subject(List<String> command) {
  private static final Pattern PEAK_MEMORY = Pattern.compile("VmHWM:\\s*(\\d+)");
  private static final Pattern HEAP_AFTER_COLLECTION = Pattern.compile("M->(\\d+)M");

  /** Something that makes a watching weir build again. */
  interface Change {
    void make() throws IOException;
  }

  /** Lets a launcher do its one-time work, which is no part of a build. */
  void prepare() throws IOException, InterruptedException {
    List<String> version = new ArrayList<>(command);
    version.add("--version");
    if (new ProcessBuilder(version).inheritIO().start().waitFor() != 0) {
      throw new IOException(command + " does not start");
    }
  }

  Reading build(List<String> arguments, Path scratch) throws IOException, InterruptedException {
    long start = System.nanoTime();
    // The summary of many apps is more than a pipe holds.
    Path printed = scratch.resolve("summary.json");
    Process process = command("build", arguments, scratch).redirectOutput(printed.toFile()).start();
    try {
      long peak = 0;
      while (!process.waitFor(20, MILLISECONDS)) {
        peak = Math.max(peak, peakMegabytes(process));
      }
      long nanos = System.nanoTime() - start;
      String summary = process.exitValue() == 0 ? Files.readString(printed) : null;
      return reading(nanos, peak, summary, scratch);
    } finally {
      process.destroyForcibly();
    }
  }

  /** Measures from the end of a change to the report of the build that has taken it in. */
  Reading watch(List<String> arguments, Change change, Path scratch)
      throws IOException, InterruptedException {
    Process process = command("watch", arguments, scratch).start();
    try (BufferedReader builds = process.inputReader()) {
      Reading last = reading(0, 0, builds.readLine(), scratch);
      // A watcher runs for hours, so the time that counts is not that of its first compile.
      for (int changes = 0; changes < 3; changes++) {
        change.make();
        long start = System.nanoTime();
        do {
          String summary = builds.readLine();
          last = reading(System.nanoTime() - start, peakMegabytes(process), summary, scratch);
        } while (last.transpiled() == 0);
      }
      return last;
    } finally {
      process.destroy();
      process.waitFor();
    }
  }

  private ProcessBuilder command(String verb, List<String> arguments, Path scratch) {
    List<String> call = new ArrayList<>(command);
    call.addAll(List.of(verb, "--json"));
    call.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(call).directory(scratch.toFile());
    builder.environment().merge("WEIR_JAVA_OPTIONS", " -Xlog:gc:file=gc.log", String::concat);
    return builder.redirectError(scratch.resolve("errors.log").toFile());
  }

  private static Reading reading(long nanos, long peak, @Nullable String summary, Path scratch)
      throws IOException {
    if (summary == null) {
      throw new IOException("weir failed:\n" + Files.readString(scratch.resolve("errors.log")));
    }
    JsonNode counts = new ObjectMapper().readTree(summary);
    return new Reading(
        nanos / 1e9,
        peak,
        largest(HEAP_AFTER_COLLECTION, scratch.resolve("gc.log")),
        counts.required("chunks").asInt(),
        counts.required("transpiled").asInt(),
        counts.required("cached").asInt());
  }

  private static long peakMegabytes(Process process) {
    return largest(PEAK_MEMORY, Path.of("/proc", String.valueOf(process.pid()), "status")) >> 10;
  }

  private static long largest(Pattern number, Path file) {
    try {
      return number
          .matcher(Files.readString(file))
          .results()
          .mapToLong(match -> Long.parseLong(match.group(1)))
          .max()
          .orElse(0);
    } catch (IOException unknown) {
      return 0;
    }
  }
}
