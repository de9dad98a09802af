package dev.weir.pipeline.discover;

import dev.weir.compiler.chunk.Role;
import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import dev.weir.pipeline.disk.Publication;
import dev.weir.pipeline.html.PageException;
import dev.weir.pipeline.lookup.FileNames;
import dev.weir.pipeline.site.Site;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What is known of an app, and which chunks to look up next. Only compiled chunks tell how the
 * others are loaded, so an app is surveyed in rounds. The first takes every script at once, in the
 * form that its text suggests, and for a bundler's output that is nearly always all.
 */
public sealed interface Survey {
  App app();

  InputFolder folder();

  FileNames names();

  /** About the folder. */
  List<Problem> warnings();

  /** The next round; empty at the end. */
  List<Task> tasks();

  /** The survey after that round. Tasks that failed the build are left out. */
  Survey with(List<Task.Ended> results);

  /** Reads an app's pages. */
  static Survey of(Listing listing) {
    App app = listing.app();
    InputFolder folder = listing.folder();
    List<Problem> warnings = listing.warnings();
    if (app.kind() != Publication.Kind.FILES) {
      return OfSite.read(app, folder, warnings);
    }
    return app.isOneFile()
        ? OfFiles.of(app, folder, List.of(String.valueOf(app.input().getFileName())), List.of())
        : OfFiles.of(
            app, folder, folder.files().stream().filter(ScriptText::isScript).toList(), warnings);
  }

  /** For {@code weir build}. */
  record OfSite(
      App app,
      ChunkGraph graph,
      FileNames names,
      List<Problem> warnings,
      List<Task> tasks,
      NextRound.Progress progress)
      implements Survey {

    private static OfSite read(App app, InputFolder folder, List<Problem> warnings) {

      try {
        Site site = Site.read(folder.ownFiles(), folder::read, app.settings().options().pages());
        return NextRound.after(
            NextRound.Progress.NONE,
            ChunkGraph.of(folder, site),
            app,
            new FileNames(folder.ownFiles()),
            warnings);
      } catch (PageException e) {
        throw new BuildException(
            Problem.of(folder.root().resolve(e.file()), String.valueOf(e.getMessage())));
      }
    }

    @Override
    public InputFolder folder() {
      return graph.folder();
    }

    @Override
    public Survey with(List<Task.Ended> results) {
      return NextRound.after(progress, graph.with(results), app, names, warnings);
    }
  }

  /**
   * For {@code weir transpile}, which needs one round.
   *
   * @param compiled sorted by path
   */
  record OfFiles(
      App app, InputFolder folder, List<Problem> warnings, List<Task> tasks, List<Chunk> compiled)
      implements Survey {

    /** As in Node, an extension can decide the role. */
    private static OfFiles of(
        App app, InputFolder folder, List<String> files, List<Problem> warnings) {
      List<Task> tasks = new ArrayList<>();
      for (String file : files) {
        Role role =
            file.endsWith(".mjs") ? Role.MODULE : file.endsWith(".cjs") ? Role.SCRIPT : Role.DETECT;
        tasks.add(Task.of(new Chunk(folder, file, StandardCharsets.UTF_8), Form.STAND_ALONE, role));
      }
      return new OfFiles(app, folder, warnings, List.copyOf(tasks), List.of());
    }

    @Override
    public FileNames names() {
      return FileNames.NONE;
    }

    @Override
    public Survey with(List<Task.Ended> results) {
      List<Chunk> chunks =
          results.stream()
              .map(Task.Done.class::cast)
              .map(done -> done.task().chunk().with(Form.STAND_ALONE, done.result()))
              .sorted(Comparator.comparing(Chunk::path))
              .toList();
      return new OfFiles(app, folder, warnings, List.of(), chunks);
    }
  }
}
