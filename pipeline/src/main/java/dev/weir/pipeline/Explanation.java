package dev.weir.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.weir.compiler.chunk.Syntax;
import dev.weir.config.reader.Configuration;
import dev.weir.event.BuildEvent;
import dev.weir.event.BuildException;
import dev.weir.pipeline.discover.InputFolder;
import dev.weir.pipeline.disk.Disk;
import dev.weir.pipeline.explain.CausesFile;
import dev.weir.pipeline.explain.Reasons;
import dev.weir.pipeline.explain.TransformCosts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;

/** The causes of what weir does to one app. */
public final class Explanation {
  private final InputFolder files;
  private final PartPlaces places;
  private final Reasons reasons;

  /** The transforms of the legacy or the modern build. */
  public record Transforms(boolean legacy, String targets, List<Part> parts) {}

  private Explanation(Path folder, byte[] causes) {
    reasons = CausesFile.read(causes, folder);
    files = new InputFolder(folder, _ -> true, _ -> {});
    places = new PartPlaces(files, reasons.polyfills());
  }

  /** Of a folder as weir has built it; empty if it has not. */
  public static Optional<Explanation> asBuilt(Path folder) {
    Path file = folder.resolve(CausesFile.PATH);
    try {
      return Files.isRegularFile(file)
          ? Optional.of(new Explanation(folder, Files.readAllBytes(file)))
          : Optional.empty();
    } catch (IOException e) {
      throw Disk.failure(file, "read it", e);
    }
  }

  /** Of what a build would do. It writes nothing. */
  public static Explanation ifBuilt(Configuration configuration, Path folder) {
    AtomicReference<byte[]> causes = new AtomicReference<>();
    Observer observer =
        new Observer() {
          @Override
          public void built(BuiltApp app) {
            causes.set(app.file(CausesFile.PATH));
          }
        };
    BuildEvent.Failed failed =
        Pipeline.run(Request.build(configuration, List.of(folder)).dryRun().observedBy(observer))
            .ofType(BuildEvent.Failed.class)
            .blockLast();
    if (failed != null) {
      throw new BuildException(failed.problem());
    }
    return new Explanation(folder, requireNonNull(causes.get()));
  }

  /** Measures the transforms whose ids are wanted, which takes a compilation for each. */
  public List<Transforms> transforms(Predicate<String> wanted) {
    List<Transforms> all = new ArrayList<>();
    for (Reasons.Build build : reasons.builds()) {
      List<Reasons.Transform> chosen =
          build.transforms().stream().filter(it -> wanted.test(it.syntax().id())).toList();
      Map<Syntax, Long> costs =
          TransformCosts.of(
              build,
              chosen,
              path ->
                  Optional.of(path)
                      .filter(files::has)
                      .map(_ -> new String(files.read(path), UTF_8)));
      List<Part> parts =
          chosen.stream()
              .map(
                  it ->
                      new Part(
                          it.syntax().id(),
                          costs.getOrDefault(it.syntax(), 0L),
                          it.browsers(),
                          List.of(new Part.Cause("used", it.chunks(), it.chunks()))))
              .toList();
      all.add(new Transforms(build.legacy(), build.targets(), parts));
    }
    return all;
  }

  /** The parts of each file that holds polyfills. */
  public Map<String, List<Part>> polyfills() {
    return places.polyfills();
  }

  /** What is lowered in the style sheets. */
  public List<Part> styles() {
    return reasons.styles().stream().map(Part::of).toList();
  }

  public List<Download> downloads() {
    return places.downloads(reasons.downloads());
  }
}
