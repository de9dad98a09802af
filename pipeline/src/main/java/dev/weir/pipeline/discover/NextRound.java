package dev.weir.pipeline.discover;

import static java.util.Objects.requireNonNull;

import dev.weir.compiler.chunk.Role;
import dev.weir.event.Problem;
import dev.weir.pipeline.lookup.FileNames;
import dev.weir.pipeline.site.Site;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Works out which forms of an app's chunks are still needed, for the next {@link Survey}. */
final class NextRound {
  private final AppSettings settings;
  private final Set<String> asked;
  private final List<Supplier<List<Task>>> steps =
      List.of(this::everyScript, this::unlinked, this::perhapsImported, this::modern);
  private ChunkGraph graph;

  /**
   * How far a survey has come.
   *
   * @param steps how many are behind it
   * @param asked the forms and paths of all tasks so far
   */
  record Progress(int steps, Set<String> asked) {
    static final Progress NONE = new Progress(0, Set.of());
  }

  private NextRound(ChunkGraph graph, AppSettings settings, Set<String> asked) {
    this.graph = graph;
    this.settings = settings;
    this.asked = new HashSet<>(asked);
  }

  static Survey.OfSite after(
      Progress progress, ChunkGraph graph, App app, FileNames names, List<Problem> warnings) {
    NextRound round = new NextRound(graph, app.settings(), progress.asked());
    int step = progress.steps();
    List<Task> tasks = List.of();
    while (tasks.isEmpty() && step < round.steps.size()) {
      // Any round may bring up new links, and those are followed before the next step.
      tasks = step == 0 ? List.of() : round.named();
      if (tasks.isEmpty()) {
        tasks = round.steps.get(step++).get();
      }
    }
    return new Survey.OfSite(
        app,
        round.graph,
        names,
        warnings,
        tasks,
        new Progress(step, Collections.unmodifiableSet(round.asked)));
  }

  private List<Task> everyScript() {
    List<Task> tasks = new ArrayList<>();
    Site site = graph.site();
    for (String path : site.classicScripts()) {
      boolean twin = settings.options().renderLegacyChunks() && site.mayHaveTwin(path);
      ask(requireNonNull(graph.find(path)), twin ? Form.SCRIPT : Form.PAGE_SCRIPT, false, tasks);
    }
    Set<String> pageScripts = Set.copyOf(site.classicScripts());
    Set<String> entries = Set.copyOf(site.entries());
    for (Chunk chunk : graph.chunks()) {
      if (chunk.isSnippet()) {
        // One that does not parse may be a template, or fail in every browser as it did before.
        ask(chunk, Form.PAGE_SCRIPT, true, tasks);
      } else if (chunk.isInline() || entries.contains(chunk.path())) {
        ask(chunk, Form.MODULE, false, tasks);
      } else if (!pageScripts.contains(chunk.path())) {
        // Until something is found to load it, a file may be a sample or a template.
        boolean module = chunk.path().endsWith(".mjs");
        ask(chunk, module ? Form.MODULE : Form.UNKNOWN, true, tasks);
      }
    }
    return tasks;
  }

  /** The forms that links call for, and that are still missing. */
  private List<Task> named() {
    List<Task> tasks = new ArrayList<>();
    for (Unit unit : graph.inUse()) {
      for (Link link : unit.links()) {
        for (Chunk target : link.chunks()) {
          Form form = link.formOf(target);
          if (!link.isPreload() && target.as(form) == null) {
            ask(target, form, false, tasks);
          }
        }
      }
    }
    return tasks;
  }

  private List<Task> unlinked() {
    graph = graph.with(Unlinked.find(graph));
    List<Task> tasks = new ArrayList<>();
    if (settings.options().pages().lowerInPlace() && settings.options().renderLegacyChunks()) {
      graph.unlinked().lazyScripts().forEach(it -> ask(it.chunk(), Form.PAGE_SCRIPT, false, tasks));
    }
    return tasks;
  }

  private List<Task> modern() {
    return new ModernChunks(graph, settings).tasks();
  }

  /** Where imports are computed, or no entry is known, any script may be loaded as a module. */
  private List<Task> perhapsImported() {
    Set<Unit> inUse = graph.inUse();
    boolean nothingKnown = graph.entries().isEmpty() && graph.site().classicScripts().isEmpty();
    List<Task> tasks = new ArrayList<>();
    if (nothingKnown || inUse.stream().anyMatch(unit -> unit.facts().computedImports())) {
      Set<Unit> lazy = Set.copyOf(graph.unlinked().lazyScripts());
      for (Unit script : graph.units(Form.SCRIPT)) {
        if ((lazy.contains(script) || !inUse.contains(script))
            && script.chunk().as(Form.MODULE) == null) {
          ask(script.chunk(), Form.MODULE, true, tasks);
        }
      }
    }
    return tasks;
  }

  private void ask(Chunk chunk, Form form, boolean optional, List<Task> tasks) {
    if (asked.add(form + (optional ? "?" : "!") + chunk.path())) {
      Role role =
          form == Form.MODULE ? Role.MODULE : form == Form.UNKNOWN ? Role.DETECT : Role.SCRIPT;
      tasks.add(new Task(chunk, form, role, optional, null));
    }
  }
}
