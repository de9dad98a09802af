package dev.weir.loadtests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;

/** A monorepo in a scratch folder, through whose scenarios any weir can be put. */
final class Rig implements AutoCloseable {
  private final Monorepo monorepo;
  private final Path scratch;
  private final Path apps;
  private int revision;

  Rig(Monorepo monorepo) throws IOException {
    this.monorepo = monorepo;
    this.scratch = Files.createTempDirectory("weir-load-");
    this.apps = scratch.resolve("apps");
    monorepo.write(apps);
  }

  Path apps() {
    return apps;
  }

  static List<Path> scripts(Path folder) throws IOException {
    return Folders.files(folder).stream().filter(file -> file.toString().endsWith(".js")).toList();
  }

  static long scriptBytes(Path folder) throws IOException {
    return scripts(folder).stream().mapToLong(file -> file.toFile().length()).sum();
  }

  /** Runs the scenarios in order, up to and with the given one. */
  Map<Scenario, Reading> run(Subject weir, Scenario last) throws IOException, InterruptedException {
    Path work = Files.createDirectory(scratch.resolve("work"));
    Map<Scenario, Reading> results = new EnumMap<>(Scenario.class);
    try {
      for (Scenario scenario : Scenario.values()) {
        if (scenario.compareTo(last) <= 0) {
          results.put(scenario, run(weir, scenario, work));
        }
      }
    } finally {
      Folders.delete(work);
    }
    return results;
  }

  private Reading run(Subject weir, Scenario scenario, Path work)
      throws IOException, InterruptedException {
    boolean empty =
        EnumSet.of(Scenario.RECENT, Scenario.SMALL, Scenario.MAPPED, Scenario.SHEETS)
            .contains(scenario);
    List<String> arguments = new ArrayList<>(List.of("--targets", scenario.targets()));
    arguments.addAll(List.of("--cache-dir", empty ? "cache-" + scenario : "cache"));
    arguments.addAll(List.of("--out", scenario.name()));
    inputOf(scenario, work.resolve("for-" + scenario))
        .forEach(dist -> arguments.add(dist.toString()));
    if (scenario == Scenario.EDITED) {
      edit();
    }
    // Otherwise a build would be timed for writing the output of the one before it.
    Programs.run(work, "sync");
    return scenario == Scenario.WATCH
        ? weir.watch(arguments, this::edit, work)
        : weir.build(arguments, work);
  }

  private List<Path> inputOf(Scenario scenario, Path spare) throws IOException {
    return switch (scenario) {
      case SMALL -> new Monorepo(monorepo.seed(), 1, 2, 1000).write(spare);
      case MAPPED -> MappedApps.write(monorepo.withApps(Math.ceilDiv(monorepo.apps(), 5)), spare);
      case SHEETS -> StyledApps.write(monorepo.seed(), monorepo.apps(), spare);
      default -> monorepo.dists(apps);
    };
  }

  private void edit() throws IOException {
    monorepo.edit(apps, ++revision);
  }

  @Override
  public void close() throws IOException {
    Folders.delete(scratch);
  }
}
