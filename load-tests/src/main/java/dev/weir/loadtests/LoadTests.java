package dev.weir.loadtests;

import static dev.weir.loadtests.Programs.run;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** The commands of {@code load-tests/run}. */
@Command(
    name = "load-tests/run",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    showDefaultValues = true,
    footer = {
      "",
      "Also: jmh [JMH's options]    Times the hot stages.",
      "      test262 CHECKOUT       Runs test262's language tests, lowered to ES5.",
      "      test262-regexp CHECKOUT  Its tests of lookbehind and indices, in PhantomJS.",
      "      faults [COUNT]         Kills weir and damages its cache, 100 times each."
    })
public final class LoadTests {
  private final Path root = Path.of(System.getProperty("weir.root", ".")).toAbsolutePath();

  @Option(names = "--apps", scope = ScopeType.INHERIT, description = "Apps, of 60 chunks each.")
  int apps = 50;

  @Option(names = "--seed", scope = ScopeType.INHERIT, description = "Picks the monorepo.")
  long seed = 1;

  @Option(names = "--rounds", scope = ScopeType.INHERIT, description = "Runs to a median.")
  int rounds = 5;

  public static void main(String[] arguments) {
    System.exit(new CommandLine(new LoadTests()).execute(arguments));
  }

  @Command(description = "Writes the monorepo's built apps.")
  void generate(@Parameters(paramLabel = "FOLDER") Path folder) throws IOException {
    monorepo().write(folder);
  }

  @Command(description = "Times every scenario.")
  void measure() throws IOException, InterruptedException {
    try (Rig rig = new Rig(monorepo())) {
      medians(rig, Scenario.SHEETS);
    }
  }

  @Command(description = "Times cold and warm builds, and again at ten times the size.")
  void growth() throws IOException, InterruptedException {
    for (int factor : List.of(1, 10)) {
      try (Rig rig = new Rig(monorepo().withApps(factor * monorepo().apps()))) {
        medians(rig, Scenario.WARM);
      }
    }
  }

  @Command(description = "Fails if the checkout is slower than a git revision, beyond the noise.")
  int compare(@Parameters(paramLabel = "REVISION") String revision)
      throws IOException, InterruptedException {
    Path clone = Files.createTempDirectory("weir-baseline-");
    try (Rig rig = new Rig(monorepo())) {
      String commit = run(root, "git", "rev-parse", "--verify", "--end-of-options", revision);
      run(root, "git", "clone", "--quiet", "--shared", "--no-checkout", ".", clone.toString());
      run(clone, "git", "checkout", "--quiet", "--detach", commit);
      List<Gate.Verdict> verdicts =
          Gate.compare(rig, weirIn(clone), weirIn(root), Scenario.SHEETS, rounds);
      verdicts.forEach(verdict -> System.out.println(verdict.describe()));
      return verdicts.stream().anyMatch(Gate.Verdict::regressed) ? 1 : 0;
    } finally {
      Folders.delete(clone);
    }
  }

  @Command(description = "Times weir beside SWC, Oxc and @vitejs/plugin-legacy.")
  void peers(@Option(names = "--chart", paramLabel = "FILE.svg") List<Path> charts)
      throws IOException, InterruptedException {
    run(root, "node", "scripts/npm-install.mjs", "load-tests/peers");
    Map<String, Double> seconds = new LinkedHashMap<>();
    try (Rig rig = new Rig(monorepo())) {
      // The plugin takes minutes for one app, and builds each app by itself.
      Path first = monorepo().dists(rig.apps()).getFirst();
      double share = (double) Rig.scriptBytes(first) / Rig.scriptBytes(rig.apps());
      seconds.put("plugin-legacy, scaled from one app", peer("plugin-legacy", first) / share);
      double swcSeconds = medianOf("swc", rig.apps());
      double oxcSeconds = medianOf("oxc", rig.apps());
      seconds.put("SWC, the transform alone", swcSeconds);
      medians(rig, Scenario.RECENT)
          .forEach(
              (scenario, run) -> {
                if (scenario == Scenario.RECENT) {
                  seconds.put("weir, cold, for Chrome 64", run.seconds());
                  seconds.put("Oxc, the transform to ES2017", oxcSeconds);
                } else {
                  seconds.put("weir, " + scenario.label(), run.seconds());
                }
              });
      seconds.forEach(
          (name, time) ->
              System.out.printf(
                  Locale.ROOT, "%-36s %8.1f s %7.2f x SWC%n", name, time, time / swcSeconds));
    }
    for (Path chart : charts == null ? List.<Path>of() : charts) {
      chart(chart, seconds);
    }
  }

  @Command(description = "Draws times as bars. Those whose label begins with weir stand out.")
  void chart(
      @Parameters(index = "0", paramLabel = "FILE.svg") Path file,
      @Parameters(index = "1..*", arity = "1..*", paramLabel = "LABEL=SECONDS")
          Map<String, Double> seconds)
      throws IOException {
    Files.writeString(file, Chart.draw(seconds));
  }

  @Command(description = "Measures what a chunk costs a build that gets it from the network.")
  void remote(
      @Option(names = "--remote-cache", required = true, paramLabel = "URL") URI url,
      @Option(names = "--cluster", required = true, split = ",", paramLabel = "ADDRESSES")
          List<String> cluster)
      throws IOException {
    try (Rig rig = new Rig(monorepo())) {
      new RemoteCost(rig.apps()).measure(url, cluster, rounds).forEach(System.out::println);
    }
  }

  private Monorepo monorepo() {
    return Monorepo.typical(seed, apps);
  }

  private static Subject weirIn(Path checkout) throws IOException, InterruptedException {
    Subject weir = new Subject(List.of(checkout.resolve("weir").toString()));
    weir.prepare();
    return weir;
  }

  /** Prints and returns, for each scenario, the run whose time is in the middle. */
  private Map<Scenario, Reading> medians(Rig rig, Scenario last)
      throws IOException, InterruptedException {
    Subject weir = weirIn(root);
    List<Map<Scenario, Reading>> runs = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      runs.add(rig.run(weir, last));
    }
    System.out.printf(
        Locale.ROOT,
        "%.0f MB of JavaScript; the median of %d%n",
        Rig.scriptBytes(rig.apps()) / 1e6,
        rounds);
    Map<Scenario, Reading> medians = new LinkedHashMap<>();
    for (Scenario scenario : runs.getFirst().keySet()) {
      Reading run =
          runs.stream()
              .map(all -> requireNonNull(all.get(scenario)))
              .sorted(Comparator.comparingDouble(Reading::seconds))
              .toList()
              .get(rounds / 2);
      medians.put(scenario, run);
      System.out.printf(
          Locale.ROOT,
          "%-7s %7.2f s %6d chunks %6d transpiled %5d MB resident %5d MB heap%n",
          scenario.label(),
          run.seconds(),
          run.chunks(),
          run.transpiled(),
          run.peakMegabytes(),
          run.peakHeapMegabytes());
    }
    return medians;
  }

  private double medianOf(String peer, Path input) throws IOException, InterruptedException {
    List<Double> times = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      times.add(peer(peer, input));
    }
    return Gate.median(times);
  }

  private double peer(String name, Path input) throws IOException, InterruptedException {
    // A peer gets the same idle disk as weir.
    run(root, "sync");
    return Double.parseDouble(
        run(root, "node", "load-tests/peers/time.mjs", name, input.toString()));
  }
}
