package dev.weir.pipeline.discover;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.weir.pipeline.lookup.FileNames;
import dev.weir.pipeline.urls.Urls;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The scripts that no tag and no reference leads to, because code computes their URLs. The legacy
 * build turns those URLs to its own files at run time, so a wrong guess costs only a file.
 *
 * @param lazyScripts all such classic scripts: a bundler's runtime may load any of them
 * @param modules those whose names are written out somewhere
 * @param workers those of both that the app may start as dedicated or shared workers
 */
public record Unlinked(
    List<Unit> lazyScripts, List<Unit> modules, List<Unit> workers, List<Unit> serviceWorkers) {
  static final Unlinked NONE = new Unlinked(List.of(), List.of(), List.of(), List.of());

  private static final List<String> OF_SERVICE_WORKERS =
      List.of("respondWith", "waitUntil", "skipWaiting", "precacheAndRoute");
  private static final List<String> OF_WORKERS =
      List.of("postMessage", "onmessage", "onconnect", "importScripts");

  /** How a chunk of webpack, Rspack or Turbopack begins, which does nothing without its runtime. */
  private static final Pattern REGISTERS_MODULES =
      Pattern.compile("\\|\\|.{0,80}\\[]\\)+\\.push\\(\\[");

  static Unlinked find(ChunkGraph graph) {
    List<Unit> roots = new ArrayList<>(graph.entries());
    roots.addAll(graph.pageScripts());
    Set<Unit> linked = graph.closure(roots, true);
    Set<Unit> inUse = graph.inUse();
    List<Unit> scripts = roots.isEmpty() ? List.of() : besides(inUse, graph.units(Form.SCRIPT));
    List<Unit> modules = besides(linked, graph.units(Form.MODULE));
    if (scripts.isEmpty() && modules.isEmpty()) {
      return NONE;
    }
    Set<Unit> all = new LinkedHashSet<>(inUse);
    all.addAll(scripts);
    modules = named(modules, Stream.concat(linked.stream(), scripts.stream()).toList());
    List<Unit> startable =
        all.stream().anyMatch(unit -> unit.chunk().mentions("Worker"))
            ? Stream.concat(modules.stream(), scripts.stream().filter(Unlinked::runsAlone)).toList()
            : List.of();
    return new Unlinked(
        scripts,
        modules,
        startable.stream()
            .filter(unit -> unit.form() == Form.MODULE || mentionsAny(unit, OF_WORKERS))
            .toList(),
        startable.stream().filter(unit -> mentionsAny(unit, OF_SERVICE_WORKERS)).toList());
  }

  /** The same scripts, as a later graph has them. */
  Unlinked in(ChunkGraph graph) {
    UnaryOperator<List<Unit>> again =
        units ->
            units.stream()
                .map(
                    unit ->
                        requireNonNull(
                            graph.unit(requireNonNull(graph.find(unit.path())), unit.form())))
                .toList();
    return new Unlinked(
        again.apply(lazyScripts),
        again.apply(modules),
        again.apply(workers),
        again.apply(serviceWorkers));
  }

  /** The workers of all kinds. */
  public Set<Unit> allWorkers() {
    Set<Unit> all = new LinkedHashSet<>(workers);
    all.addAll(serviceWorkers);
    return all;
  }

  private static List<Unit> besides(Set<Unit> known, List<Unit> units) {
    Set<Chunk> chunks = new HashSet<>();
    known.forEach(unit -> chunks.add(unit.chunk()));
    return units.stream().filter(unit -> !chunks.contains(unit.chunk())).toList();
  }

  private static List<Unit> named(List<Unit> modules, List<Unit> by) {
    if (modules.isEmpty()) {
      return modules;
    }
    FileNames names = FileNames.ofAnyLength(modules.stream().map(Unit::path).toList());
    Set<String> found = new HashSet<>();
    by.forEach(unit -> found.addAll(names.in(unit.chunk().text())));
    return modules.stream().filter(unit -> found.contains(Urls.name(unit.path()))).toList();
  }

  private static boolean runsAlone(Unit script) {
    byte[] text = script.chunk().text();
    String start = new String(text, 0, Math.min(text.length, 400), ISO_8859_1);
    return !REGISTERS_MODULES.matcher(start).find();
  }

  private static boolean mentionsAny(Unit unit, List<String> words) {
    return words.stream().anyMatch(unit.chunk()::mentions);
  }
}
