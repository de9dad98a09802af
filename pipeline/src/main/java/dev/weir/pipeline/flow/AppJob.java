package dev.weir.pipeline.flow;

import dev.weir.event.BuildEvent;
import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import dev.weir.pipeline.chunk.ChunkException;
import dev.weir.pipeline.discover.Chunk;
import dev.weir.pipeline.discover.InputFolder;
import dev.weir.pipeline.discover.ScriptText;
import dev.weir.pipeline.discover.Survey;
import dev.weir.pipeline.discover.Task;
import dev.weir.pipeline.link.AppLinker;
import dev.weir.pipeline.link.LinkedApp;
import dev.weir.pipeline.lookup.CompiledChunk;
import dev.weir.pipeline.lookup.FileNames;
import dev.weir.pipeline.publish.Publication;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One app on its way through the stages. Dropping it frees all that was read and compiled. */
final class AppJob {
  private final App app;
  private final Engine engine;
  private final InputFolder folder;
  private final @Nullable Survey survey;
  private final FileNames names;
  private final List<Task> firstRound;
  private final List<BuildEvent> opening = new ArrayList<>();

  /**
   * Discovers an app.
   *
   * @param outputs folders that are no part of it, even if they lie inside it
   */
  AppJob(App app, Engine engine, Set<Path> outputs) {
    this.app = app;
    this.engine = engine;
    boolean oneFile = !app.folder().equals(app.input());
    folder =
        new InputFolder(
            app.folder(),
            inner -> !oneFile && !outputs.contains(inner),
            problem -> opening.add(new BuildEvent.Warned(problem)));
    if (app.kind() == Publication.Kind.FILES) {
      survey = null;
      names = FileNames.NONE;
      List<String> files = folder.files().stream().filter(ScriptText::isScript).toList();
      if (oneFile) {
        opening.clear();
        files = List.of(String.valueOf(app.input().getFileName()));
      }
      firstRound = largestFirst(Survey.standAlone(folder, files));
    } else {
      survey = new Survey(folder, app.settings());
      names = new FileNames(folder.files());
      firstRound = nextRound();
    }
    List<Task> counted = firstRound.stream().filter(task -> !task.chunk().isSnippet()).toList();
    if (firstRound.isEmpty()) {
      opening.add(new BuildEvent.Warned(Problem.of(app.input(), "has no JavaScript in it")));
    }
    long bytes = counted.stream().mapToLong(task -> task.chunk().size()).sum();
    opening.addFirst(new BuildEvent.AppStarted(app.input(), counted.size(), bytes));
  }

  List<BuildEvent> opening() {
    return opening;
  }

  List<Task> firstRound() {
    return firstRound;
  }

  List<Task> nextRound() {
    return survey == null ? List.of() : largestFirst(survey.nextRound());
  }

  CompletableFuture<CompiledChunk> lookUp(Task task) {
    return task.run(engine.lookup, names, app.settings());
  }

  BuildEvent ready(Task task, CompiledChunk result) {
    Chunk chunk = task.chunk();
    return new BuildEvent.ChunkReady(app.input(), chunk.path(), chunk.size(), result.cached());
  }

  /** Whatever went wrong with a chunk, as an error that names it. */
  BuildException failure(Task task, Throwable error) {
    Path file = folder.root().resolve(task.chunk().path());
    return switch (error) {
      case BuildException known -> known;
      case ChunkException wrong ->
          new BuildException(
              task.chunk().problem(wrong.offset(), String.valueOf(wrong.getMessage())));
      default -> unexpected(file, error);
    };
  }

  static BuildException unexpected(Path file, Throwable error) {
    String message =
        error instanceof OutOfMemoryError
            ? Heap.tooLarge()
            : "weir has a fault that this input shows: " + error;
    return new BuildException(Problem.of(file, message), error);
  }

  LinkedApp link() {
    LinkedApp linked =
        survey == null
            ? AppLinker.linkStandAlone(
                folder,
                firstRound.stream().map(Task::chunk).toList(),
                app.settings(),
                engine.store())
            : AppLinker.link(survey.graph(), app.settings(), engine.polyfills, engine.store());
    engine.request.observer().linked(linked);
    return linked;
  }

  private static List<Task> largestFirst(List<Task> tasks) {
    List<Task> sorted = new ArrayList<>(tasks);
    sorted.sort(Comparator.comparingLong(task -> -task.chunk().size()));
    return sorted;
  }
}
