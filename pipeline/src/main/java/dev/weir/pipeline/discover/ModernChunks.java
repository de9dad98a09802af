package dev.weir.pipeline.discover;

import dev.weir.compiler.chunk.AwaitPlan;
import dev.weir.compiler.chunk.Reference;
import dev.weir.compiler.chunk.Role;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.chunk.Use;
import dev.weir.config.options.Options;
import dev.weir.config.options.PageOptions.PublicPath;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides which chunks of the modern build must change. All others stay byte for byte. */
public final class ModernChunks {
  private final ChunkGraph graph;
  private final AppSettings settings;
  private final Set<Unit> waiting;
  private final Set<Unit> imported = new HashSet<>();

  public ModernChunks(ChunkGraph graph, AppSettings settings) {
    this.graph = graph;
    this.settings = settings;
    waiting =
        settings.modern().syntax().contains(Syntax.TOP_LEVEL_AWAIT) ? waiting(graph) : Set.of();
  }

  /** The form that tells what a chunk is in the modern build; null if it is lowered in place. */
  public @Nullable Unit factsOf(Chunk chunk) {
    if (chunk.as(Form.PAGE_SCRIPT) != null) {
      return null;
    }
    Unit script = graph.unit(chunk, Form.SCRIPT);
    Unit module = graph.unit(chunk, Form.MODULE);
    return script == null || (module != null && isImported(module)) ? module : script;
  }

  /** A file with no module syntax may have been compiled as a module on a mere guess. */
  private boolean isImported(Unit module) {
    if (imported.isEmpty()) {
      imported.addAll(graph.entries());
      for (Unit unit : graph.inUse()) {
        unit.links().forEach(link -> imported.addAll(graph.targets(link)));
      }
    }
    return imported.contains(module);
  }

  /** Whether a chunk's own text has a reason to change, in code lowered as given. */
  public boolean mustChange(Unit unit) {
    boolean shared = unit.form() == Form.PAGE_SCRIPT;
    PublicPath path = settings.options().pages().publicPath();
    return !AppSettings.lacking(
                unit.facts().needs().syntax(), shared ? settings.widest() : settings.modern())
            .isEmpty()
        || (shared && settings.options().renderLegacyChunks() && unit.imports())
        || (path != null && !unit.chunk().isSnippet() && needsPublicPath(unit, path))
        || importsPolyfills(unit)
        || planFor(unit) != null;
  }

  /** Whether the legacy build needs another file for a classic script. */
  public boolean needsTwin(Unit script) {
    return !AppSettings.lacking(script.facts().needs().syntax(), settings.widest()).isEmpty()
        || script.imports()
        || !script.links().isEmpty()
        || mustChange(script);
  }

  List<Task> tasks() {
    Options options = settings.options();
    List<Task> tasks = new ArrayList<>();
    if (!options.renderModernChunks()) {
      return tasks;
    }
    Set<Chunk> workers = options.polyfills().modern().isOff() ? Set.of() : workers();
    for (Chunk chunk : graph.chunks()) {
      Unit unit = factsOf(chunk);
      if (unit == null || !(mustChange(unit) || workers.contains(chunk))) {
        continue;
      }
      AwaitPlan plan = planFor(unit);
      // With no legacy build, the first round has compiled it this way already.
      if (options.renderLegacyChunks() || plan != null) {
        Role role = unit.form() == Form.MODULE ? Role.MODULE : Role.SCRIPT;
        tasks.add(new Task(chunk, Form.MODERN, role, false, plan));
      }
    }
    return tasks;
  }

  /** A worker is handed the path by the chunk that starts it. */
  private static boolean needsPublicPath(Unit unit, PublicPath path) {
    return unit.chunk().mentions(path.placeholder())
        || unit.links().stream().anyMatch(Link::startsWorker);
  }

  private static boolean importsPolyfills(Unit unit) {
    for (Use use : unit.facts().needs().uses()) {
      if (use.kind() == Use.Kind.IMPORTED) {
        return true;
      }
    }
    return false;
  }

  /** They may get polyfills of their own. */
  private Set<Chunk> workers() {
    Set<Chunk> workers = new HashSet<>();
    graph.unlinked().allWorkers().forEach(unit -> workers.add(unit.chunk()));
    for (Unit unit : graph.inUse()) {
      unit.links().stream().filter(Link::startsWorker).forEach(l -> workers.addAll(l.chunks()));
    }
    return workers;
  }

  /** The modules that await at their top level, and all that import them statically. */
  public static Set<Unit> waiting(ChunkGraph graph) {
    Map<Unit, List<Unit>> importers = new HashMap<>();
    Deque<Unit> open = new ArrayDeque<>();
    for (Unit unit : graph.units(Form.MODULE)) {
      if (unit.facts().needs().syntax().contains(Syntax.TOP_LEVEL_AWAIT)) {
        open.add(unit);
      }
      for (Link link : unit.links()) {
        if (link.reference().kind() == Reference.Kind.IMPORT) {
          for (Unit target : graph.targets(link)) {
            importers.computeIfAbsent(target, _ -> new ArrayList<>()).add(unit);
          }
        }
      }
    }
    Set<Unit> found = new HashSet<>(open);
    while (!open.isEmpty()) {
      importers.getOrDefault(open.remove(), List.of()).stream()
          .filter(found::add)
          .forEach(open::add);
    }
    return found;
  }

  private @Nullable AwaitPlan planFor(Unit unit) {
    if (waiting.isEmpty() || unit.form() == Form.PAGE_SCRIPT) {
      return null;
    }
    List<String> dynamic = waitingImports(unit, Reference.Kind.DYNAMIC_IMPORT);
    boolean computed = unit.facts().computedImports();
    if (!waiting.contains(unit) && dynamic.isEmpty() && !computed) {
      return null;
    }
    Options.Transform names = settings.options().transform();
    return new AwaitPlan(
        names.promiseExportName(),
        names.promiseImportName(),
        waitingImports(unit, Reference.Kind.IMPORT),
        dynamic,
        computed);
  }

  private List<String> waitingImports(Unit unit, Reference.Kind kind) {
    return unit.links().stream()
        .filter(link -> link.reference().kind() == kind)
        .filter(link -> graph.targets(link).stream().anyMatch(waiting::contains))
        .map(link -> link.reference().specifier())
        .distinct()
        .toList();
  }
}
