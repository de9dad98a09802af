package dev.weir.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.config.ConfigException;
import dev.weir.config.options.Options;
import dev.weir.config.targets.TargetResolver;
import dev.weir.event.BuildEvent;
import dev.weir.event.Problem;
import dev.weir.pipeline.BuiltApp;
import dev.weir.pipeline.Observer;
import dev.weir.pipeline.Observer.Stage;
import dev.weir.pipeline.Request;
import dev.weir.pipeline.WholeFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import reactor.core.publisher.Flux;

/**
 * Gathers what a run's builds show. In a watch, an app keeps its figures until it is built again,
 * while messages and times are those of the last build. Thread-safe.
 */
public final class Report implements Observer {
  private final boolean standAlone;
  private final TargetResolver resolver;
  private final Map<Path, AppFigures> apps = new TreeMap<>();
  private final Map<Stage, Long> nanos = new EnumMap<>(Stage.class);
  private final List<Problem> warnings = new ArrayList<>();
  private final List<Problem> errors = new ArrayList<>();

  /** A run that also writes the report, if its options ask for one. */
  public static Flux<BuildEvent> along(Request request, Function<Request, Flux<BuildEvent>> run) {
    Path file = request.configuration().run().report();
    if (file == null) {
      return run.apply(request);
    }
    if (Files.isDirectory(file)) {
      throw new ConfigException(file.toString(), "is a folder. Name a file for the report.");
    }
    Report report = new Report(request);
    return run.apply(request.observedBy(report))
        .doOnNext(event -> report.see(event).ifPresent(page -> WholeFile.write(file, page)));
  }

  private Report(Request request) {
    standAlone = request.standAlone();
    resolver = new TargetResolver(request.environment());
  }

  @Override
  public void built(BuiltApp app) {
    Options options = app.options();
    Path folder = app.folder();
    String region = options.browsers().stats() == null ? "global" : "my stats";
    Audience audience =
        new Audience(app.targets().legacy(), resolver.browsers(options, folder), region);
    AppFigures figures = AppFigures.of(app, standAlone, audience);
    synchronized (this) {
      apps.put(folder, figures);
    }
  }

  @Override
  public synchronized void spent(Stage stage, long time) {
    nanos.merge(stage, time, Long::sum);
  }

  /** Takes in an event, and gives the page if it ends a build. */
  private synchronized Optional<String> see(BuildEvent event) {
    if (event instanceof BuildEvent.Warned warned) {
      warnings.add(warned.problem());
    } else if (event instanceof BuildEvent.Failed failed) {
      errors.add(failed.problem());
    } else if (event instanceof BuildEvent.Finished finished) {
      // Apps finish in any order.
      warnings.sort(Comparator.comparing(problem -> String.valueOf(problem.file())));
      String data = new ReportData(apps, nanos, warnings, errors, finished).toJson();
      nanos.clear();
      warnings.clear();
      errors.clear();
      return Optional.of(page(data));
    }
    return Optional.empty();
  }

  /** The data goes in last, so that nothing in it is taken for a slot. */
  private static String page(String data) {
    return resource("page.html")
        .replace("/*style*/", resource("style.css"))
        .replace(
            "/*script*/",
            resource("squarify.js")
                + resource("dom.js")
                + resource("treemap.js")
                + resource("tables.js"))
        .replace("/*data*/", data.replace("<", "\\u003c"));
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
