package dev.weir.pipeline;

import dev.weir.compiler.chunk.ChunkException;
import dev.weir.event.BuildEvent;
import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import dev.weir.pipeline.Observer.Stage;
import dev.weir.pipeline.discover.AppSettings;
import dev.weir.pipeline.discover.Chunk;
import dev.weir.pipeline.discover.Survey;
import dev.weir.pipeline.discover.Task;
import dev.weir.pipeline.lookup.CompiledChunk;
import dev.weir.pipeline.lookup.Query;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Takes an app's chunks through their stages, round after round, until its survey asks for no more.
 */
final class Rounds {
  private final Engine engine;
  private final boolean keepGoing;
  private final Stages stages;
  private volatile boolean lostChunks;

  /** From a chunk, which is read when it is asked for, to its result. */
  interface Stages {
    Mono<CompiledChunk> resultOf(Supplier<Query> chunk);
  }

  /** With {@code keepGoing}, a chunk's error is only an event. */
  Rounds(Engine engine, boolean keepGoing, Stages stages) {
    this.engine = engine;
    this.keepGoing = keepGoing;
    this.stages = stages;
  }

  /** Whether the app goes on without a chunk that had an error. */
  boolean lostChunks() {
    return lostChunks;
  }

  AppFlow<Survey> of(Survey survey) {
    return AppFlow.of(engine.threads, survey)
        .tell(Rounds::opening)
        .thenFlow(first -> round(first, true));
  }

  private static List<BuildEvent> opening(Survey survey) {
    Path input = survey.app().input();
    List<Chunk> counted =
        survey.tasks().stream().map(Task::chunk).filter(chunk -> !chunk.isSnippet()).toList();
    List<BuildEvent> events = new ArrayList<>();
    events.add(
        new BuildEvent.AppStarted(
            input, counted.size(), counted.stream().mapToLong(Chunk::size).sum()));
    survey.warnings().forEach(warning -> events.add(new BuildEvent.Warned(warning)));
    if (survey.tasks().isEmpty()) {
      events.add(new BuildEvent.Warned(Problem.of(input, "has no JavaScript in it")));
    }
    return events;
  }

  private AppFlow<Survey> round(Survey survey, boolean first) {
    if (survey.tasks().isEmpty()) {
      return AppFlow.of(engine.threads, survey);
    }
    List<Task> largestFirst = new ArrayList<>(survey.tasks());
    largestFirst.sort(Comparator.comparingLong(task -> -task.chunk().size()));
    Queue<Task.Ended> results = new ConcurrentLinkedQueue<>();
    Flux<BuildEvent> events =
        Flux.fromIterable(largestFirst)
            .flatMap(
                task ->
                    engine
                        .budget
                        .admit(task.chunk().size(), resultOf(task, survey))
                        .doOnNext(result -> results.add(new Task.Done(task, result)))
                        .filter(_ -> first && !task.chunk().isSnippet())
                        .map(result -> ready(survey, task.chunk(), result))
                        .onErrorResume(error -> failed(survey, task, error, results)),
                engine.chunksAtOnce(),
                1);
    return new AppFlow<>(engine.threads, events, () -> List.copyOf(results))
        .then(Stage.DISCOVER, survey::with)
        .thenFlow(next -> round(next, false));
  }

  private Mono<CompiledChunk> resultOf(Task task, Survey survey) {
    AppSettings settings = survey.app().settings();
    Supplier<Query> query = () -> task.query(settings, survey.names());
    return maskedOrNot(query, survey)
        .flatMap(
            result ->
                task.missedMap(settings, result)
                    ? maskedOrNot(() -> query.get().withMappings(), survey)
                    : Mono.just(result));
  }

  private Mono<CompiledChunk> maskedOrNot(Supplier<Query> query, Survey survey) {
    return stages
        .resultOf(query)
        .onErrorResume(
            error -> error instanceof ChunkException && survey instanceof Survey.OfSite,
            _ -> stages.resultOf(() -> query.get().unmasked()));
  }

  private static BuildEvent ready(Survey survey, Chunk chunk, CompiledChunk result) {
    return new BuildEvent.ChunkReady(
        survey.app().input(), chunk.path(), chunk.size(), result.cached());
  }

  private Mono<BuildEvent> failed(
      Survey survey, Task task, Throwable error, Queue<Task.Ended> results) {
    if (error instanceof ChunkException wrong) {
      Problem fault = task.chunk().problem(wrong.offset(), String.valueOf(wrong.getMessage()));
      if (!task.optional()) {
        return lose(new BuildException(fault), survey.folder().root());
      }
      results.add(new Task.Refused(task, fault));
      return Mono.empty();
    }
    return lose(error, survey.folder().root().resolve(task.chunk().path()));
  }

  private Mono<BuildEvent> lose(Throwable error, Path file) {
    lostChunks = true;
    return Failures.of(error, file, keepGoing);
  }
}
