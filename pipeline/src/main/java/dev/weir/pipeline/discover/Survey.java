package dev.weir.pipeline.discover;

import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import dev.weir.pipeline.chunk.Role;
import dev.weir.pipeline.pages.PageException;
import dev.weir.pipeline.pages.Site;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Works out which forms of an app's chunks are needed. Only compiled chunks tell how the others are
 * loaded, so it asks in rounds. The first round takes every script at once, in the form that its
 * text suggests, and for a bundler's output that is nearly always all.
 */
public final class Survey {
  private final ChunkGraph graph;
  private final AppSettings settings;
  private final Set<String> asked = new HashSet<>();
  private boolean begun;
  private final Queue<Supplier<List<Task>>> steps =
      new ArrayDeque<>(
          List.of(this::everyScript, this::unlinked, this::perhapsImported, this::modern));

  public Survey(InputFolder folder, AppSettings settings) {
    if (folder.isCopy()) {
      throw new BuildException(
          Problem.of(
              folder.root(),
              "was written by weir with --out, and has a legacy build already. Give weir the"
                  + " bundler's own output."));
    }
    try {
      graph =
          new ChunkGraph(
              folder, Site.read(folder.files(), folder::read, settings.options().pages()));
    } catch (PageException e) {
      throw new BuildException(
          Problem.of(folder.root().resolve(e.file()), String.valueOf(e.getMessage())));
    }
    this.settings = settings;
  }

  /** The one round of {@code weir transpile}. As in Node, an extension can decide the role. */
  public static List<Task> standAlone(InputFolder folder, List<String> files) {
    List<Task> tasks = new ArrayList<>();
    for (String file : files) {
      Role role =
          file.endsWith(".mjs") ? Role.MODULE : file.endsWith(".cjs") ? Role.SCRIPT : Role.DETECT;
      tasks.add(Task.of(new Chunk(folder, file, StandardCharsets.UTF_8), Form.STAND_ALONE, role));
    }
    return tasks;
  }

  public ChunkGraph graph() {
    return graph;
  }

  /** What to look up next, once the tasks of the last round have ended. Empty at the end. */
  public List<Task> nextRound() {
    List<Task> tasks = List.of();
    while (tasks.isEmpty() && !steps.isEmpty()) {
      // Any round may bring up new links, and those are followed before the next step.
      tasks = begun ? named() : List.of();
      begun = true;
      if (tasks.isEmpty()) {
        tasks = steps.remove().get();
      }
    }
    return tasks;
  }

  private List<Task> everyScript() {
    List<Task> tasks = new ArrayList<>();
    Site site = graph.site();
    for (String path : site.classicScripts()) {
      boolean twin = settings.options().renderLegacyChunks() && site.mayHaveTwin(path);
      ask(graph.chunk(path), twin ? Form.SCRIPT : Form.PAGE_SCRIPT, false, tasks);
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
        boolean module = chunk.path().endsWith(".mjs");
        ask(chunk, module ? Form.MODULE : Form.UNKNOWN, false, tasks);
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
          if (!link.isPreload() && target.as(form) == null && !failed(target)) {
            ask(target, form, false, tasks);
          }
        }
      }
    }
    return tasks;
  }

  private List<Task> unlinked() {
    graph.note(Unlinked.find(graph));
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

  /** Such a chunk's error has been told, and another form would only tell it again. */
  private boolean failed(Chunk chunk) {
    return chunk.as(Form.MODULE) == null
        && chunk.as(Form.SCRIPT) == null
        && asked.contains(Form.UNKNOWN + chunk.path());
  }

  private void ask(Chunk chunk, Form form, boolean optional, List<Task> tasks) {
    if (asked.add(form + chunk.path())) {
      Role role =
          form == Form.MODULE ? Role.MODULE : form == Form.UNKNOWN ? Role.DETECT : Role.SCRIPT;
      tasks.add(new Task(chunk, form, role, optional, null));
    }
  }
}
