package dev.weir.pipeline.merge;

import dev.weir.pipeline.discover.ChunkGraph;
import dev.weir.pipeline.discover.Form;
import dev.weir.pipeline.discover.Link;
import dev.weir.pipeline.discover.Unit;
import dev.weir.pipeline.urls.Resolved;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The chunks that may run with one global object, a page's or a worker's, and share polyfills. */
public record Realm(Set<Unit> units) {
  public static Realm ofWorker(ChunkGraph graph, Unit worker) {
    Realm linked = reachedFrom(graph, List.of(worker));
    if (graph.unlinked().lazyScripts().isEmpty()
        || linked.units.stream().noneMatch(unit -> unit.chunk().mentions("importScripts"))) {
      return linked;
    }
    List<Unit> roots = new ArrayList<>(linked.units);
    roots.addAll(graph.unlinked().lazyScripts());
    return reachedFrom(graph, roots);
  }

  /** Modules that nothing names count, since a server's page may load them. */
  public static Realm ofPages(ChunkGraph graph, Set<Unit> linkedWorkers) {
    Set<Unit> inWorkers = new HashSet<>(graph.closure(linkedWorkers, false));
    List<Unit> roots = new ArrayList<>(graph.entries());
    roots.addAll(graph.pageScripts());
    graph.units(Form.MODULE).stream().filter(unit -> !inWorkers.contains(unit)).forEach(roots::add);
    roots.addAll(graph.unlinked().lazyScripts());
    return reachedFrom(graph, roots);
  }

  static Realm reachedFrom(ChunkGraph graph, Collection<Unit> roots) {
    Set<Unit> units = graph.closure(roots, false);
    if (units.stream().anyMatch(unit -> unit.facts().computedImports())) {
      Set<Unit> any = new LinkedHashSet<>(units);
      any.addAll(graph.units(Form.MODULE));
      units = graph.closure(any, false);
    }
    return new Realm(units);
  }

  public boolean loadsModules() {
    return units.stream().anyMatch(unit -> unit.form() == Form.MODULE || unit.imports());
  }

  /** The links that start workers. */
  public Stream<Link> workerLinks() {
    return units.stream().flatMap(unit -> unit.links().stream()).filter(Link::startsWorker);
  }

  /** Whether some import is resolved only at run time, to a URL of the modern build. */
  public boolean needsTable() {
    for (Unit unit : units) {
      if (unit.facts().computedImports() || (unit.form() == Form.PAGE_SCRIPT && unit.imports())) {
        return true;
      }
      for (Link link : unit.links()) {
        Resolved.Kind kind = link.resolved().kind();
        boolean bare = !link.reference().specifier().startsWith(".");
        if (link.isImport()
            && (kind == Resolved.Kind.MAPPED || (kind == Resolved.Kind.NOWHERE && bare))) {
          return true;
        }
      }
    }
    return false;
  }
}
