package dev.weir.pipeline;

import dev.weir.compiler.chunk.Syntax;
import dev.weir.config.options.Options;
import dev.weir.config.targets.AppTargets;
import dev.weir.pipeline.link.LinkedApp;
import dev.weir.pipeline.link.NewFile;
import dev.weir.pipeline.pages.FinishedApp;
import dev.weir.pipeline.polyfill.Polyfills;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What an {@link Observer} sees of an app that is about to be written. Paths start at its folder.
 */
public final class BuiltApp {
  private final FinishedApp app;
  private @Nullable PartPlaces places;

  /**
   * A chunk of the app.
   *
   * @param source as the bundler wrote it
   * @param legacyPath its legacy chunk or its stand-alone file, if it has one
   * @param syntax the ids of the syntax that it uses
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Chunk(
      String path,
      byte[] source,
      @Nullable String legacyPath,
      List<String> syntax,
      boolean transpiled) {}

  BuiltApp(FinishedApp app) {
    this.app = app;
  }

  public Path folder() {
    return app.linked().folder().root();
  }

  public Options options() {
    return app.linked().app().settings().options();
  }

  public AppTargets targets() {
    return app.linked().app().settings().targets();
  }

  public List<Chunk> chunks() {
    return app.linked().chunks().stream()
        .map(
            it ->
                new Chunk(
                    it.path(),
                    it.file(),
                    app.linked().legacyPaths().get(it.path()),
                    it.forms().getFirst().facts().needs().syntax().stream()
                        .map(Syntax::id)
                        .toList(),
                    it.transpiled()))
        .toList();
  }

  /** The bytes of a file, if it is new or changed. */
  public byte @Nullable [] file(String path) {
    NewFile file = app.output().files().get(path);
    return file == null ? null : file.bytes();
  }

  /** The polyfills in each file that holds some, sorted by path. */
  public Map<String, List<Part>> polyfills() {
    return places().polyfills();
  }

  /** What is lowered in the style sheets. */
  public List<Part> styles() {
    LinkedApp.Pages pages = app.linked().pages();
    return pages == null
        ? List.of()
        : pages.plan().styles().causes().stream().map(Part::of).toList();
  }

  public List<Download> downloads() {
    LinkedApp.Pages pages = app.linked().pages();
    return pages == null ? List.of() : places().downloads(pages.downloads());
  }

  private synchronized PartPlaces places() {
    if (places == null) {
      Map<String, List<Polyfills.Part>> parts = new TreeMap<>();
      app.output().polyfills().forEach((path, file) -> parts.put(path, file.parts()));
      places = new PartPlaces(app.linked().folder(), parts);
    }
    return places;
  }
}
