package dev.weir.pipeline.discover;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.compiler.chunk.Reference;
import dev.weir.pipeline.lookup.CompiledChunk;
import dev.weir.pipeline.site.Site;
import dev.weir.pipeline.urls.Resolved;
import dev.weir.pipeline.urls.Urls;
import dev.weir.storage.Key;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An app's chunks and the links between them. It does not change once it is made. */
public final class ChunkGraph {
  private static final List<String> NOT_JAVASCRIPT = List.of(".json", ".css", ".wasm", ".html");

  /**
   * What the Vite plugin leaves in a folder that is not emptied, for pages that are still about.
   */
  private static final Pattern OF_EARLIER_BUILD =
      Pattern.compile("(.*-legacy|(.*/)?weir-[\\w-]+)-[0-9a-f]{10}\\.js");

  private final InputFolder folder;
  private final Site site;
  private final SortedMap<String, Chunk> chunks;
  private final Map<String, Chunk> byPath;
  private final IdentityHashMap<CompiledChunk, Unit> units;
  private final Unlinked unlinked;

  /** For a script that a worker imports, that worker: {@code importScripts} starts from there. */
  private final Map<String, String> importedBy = new HashMap<>();

  private ChunkGraph(
      InputFolder folder,
      Site site,
      Map<String, Chunk> chunks,
      IdentityHashMap<CompiledChunk, Unit> units,
      Unlinked unlinked) {
    this.folder = folder;
    this.site = site;
    this.chunks = new TreeMap<>(chunks);
    this.byPath = new HashMap<>(chunks);
    this.units = units;
    this.unlinked = unlinked;
  }

  /** The chunks that the folder and its pages show, none of them compiled. */
  static ChunkGraph of(InputFolder folder, Site site) {
    Map<String, Chunk> inline = new HashMap<>();
    site.inlineSources().forEach(source -> inline.put(source.name(), new Chunk(folder, source)));
    ChunkGraph graph = new ChunkGraph(folder, site, inline, new IdentityHashMap<>(), Unlinked.NONE);
    folder.ownFiles().stream()
        .filter(ScriptText::isScript)
        .filter(file -> !isOfEarlierBuild(file))
        .forEach(graph::chunk);
    site.entries().forEach(graph::chunk);
    site.classicScripts().forEach(graph::chunk);
    return graph;
  }

  private static boolean isOfEarlierBuild(String file) {
    return (file.contains("-legacy-") || file.contains("weir-"))
        && OF_EARLIER_BUILD.matcher(file).matches();
  }

  /** The graph with these results too, and with any chunks that they name. */
  ChunkGraph with(List<Task.Ended> results) {
    Map<String, Chunk> next = new HashMap<>(byPath);
    for (Task.Ended ended : results) {
      next.computeIfPresent(
          ended.task().chunk().path(),
          (_, chunk) ->
              switch (ended) {
                case Task.Done done -> chunk.with(done.task().form(), done.result());
                case Task.Refused refused -> chunk.with(refused.fault());
              });
    }
    ChunkGraph graph = new ChunkGraph(folder, site, next, new IdentityHashMap<>(), Unlinked.NONE);
    // Workers are linked before the scripts that they import.
    graph.inUse();
    List.of(Form.values()).forEach(graph::units);
    return graph.with(unlinked.in(graph));
  }

  ChunkGraph with(Unlinked found) {
    return found.equals(unlinked) ? this : new ChunkGraph(folder, site, chunks, units, found);
  }

  public InputFolder folder() {
    return folder;
  }

  public Site site() {
    return site;
  }

  /** Sorted by path. */
  public List<Chunk> chunks() {
    return List.copyOf(chunks.values());
  }

  public @Nullable Chunk find(String path) {
    return byPath.get(path);
  }

  /** Null if the chunk has not been compiled in that form. */
  public @Nullable Unit unit(Chunk chunk, Form form) {
    CompiledChunk compiled = chunk.as(form);
    if (compiled == null) {
      return null;
    }
    Unit unit = units.get(compiled);
    if (unit == null) {
      List<Link> links = new ArrayList<>();
      for (Reference reference : compiled.facts().references()) {
        links.add(link(chunk, reference));
      }
      unit = new Unit(chunk, form, compiled, links);
      units.put(compiled, unit);
    }
    return unit;
  }

  /** All that have been compiled in a form, sorted by path. */
  public List<Unit> units(Form form) {
    List<Unit> found = new ArrayList<>();
    for (Chunk chunk : chunks()) {
      Unit unit = unit(chunk, form);
      if (unit != null) {
        found.add(unit);
      }
    }
    return found;
  }

  /** The modules that pages and manifests load. */
  public List<Unit> entries() {
    Set<String> entries = Set.copyOf(site.entries());
    return units(Form.MODULE).stream()
        .filter(unit -> unit.chunk().isInPage() || entries.contains(unit.path()))
        .toList();
  }

  /** What a link loads. */
  public List<Unit> targets(Link link) {
    List<Unit> targets = new ArrayList<>(1);
    for (Chunk chunk : link.chunks()) {
      Unit unit = unit(chunk, link.formOf(chunk));
      if (unit != null) {
        targets.add(unit);
      }
    }
    return targets;
  }

  /**
   * The given units and all that they name. Imports by computed name are not followed.
   *
   * @param intoWorkers whether to follow links that start workers
   */
  public Set<Unit> closure(Collection<Unit> roots, boolean intoWorkers) {
    Set<Unit> reached = new LinkedHashSet<>(roots);
    Deque<Unit> open = new ArrayDeque<>(reached);
    while (!open.isEmpty()) {
      for (Link link : open.remove().links()) {
        if (!link.isPreload() && (intoWorkers || !link.startsWorker())) {
          for (Unit target : targets(link)) {
            if (reached.add(target)) {
              open.add(target);
            }
          }
        }
      }
    }
    return reached;
  }

  /** The classic scripts that pages hold, or load by tags. */
  public List<Unit> pageScripts() {
    List<Unit> scripts = units(Form.PAGE_SCRIPT);
    for (String path : site.classicScripts()) {
      Chunk chunk = chunk(path);
      Unit twin = chunk.as(Form.PAGE_SCRIPT) == null ? unit(chunk, Form.SCRIPT) : null;
      if (twin != null) {
        scripts.add(twin);
      }
    }
    return scripts;
  }

  /** Every module, every classic script that a page may run, and the workers that they start. */
  public Set<Unit> inUse() {
    List<Unit> roots = units(Form.MODULE);
    roots.addAll(pageScripts());
    roots.addAll(unlinked.lazyScripts());
    return closure(roots, true);
  }

  public Unlinked unlinked() {
    return unlinked;
  }

  private Chunk chunk(String path) {
    Chunk chunk = byPath.get(path);
    if (chunk == null) {
      chunk = new Chunk(folder, path, site.charsetOf(path));
      chunks.put(path, chunk);
      byPath.put(path, chunk);
    }
    return chunk;
  }

  private Link link(Chunk from, Reference reference) {
    if (reference.holdsCode()) {
      return linkToCode(from, reference);
    }
    Resolved resolved = resolve(from, reference);
    List<Chunk> named = new ArrayList<>(1);
    for (String file : resolved.files()) {
      boolean loadedAsScript =
          reference.kind() != Reference.Kind.PRELOAD
              && (byPath.containsKey(file) || NOT_JAVASCRIPT.stream().noneMatch(file::endsWith));
      if (reference.type().isEmpty() && (loadedAsScript || byPath.containsKey(file))) {
        named.add(chunk(file));
      }
      if (reference.kind() == Reference.Kind.IMPORT_SCRIPTS) {
        importedBy.putIfAbsent(file, importedBy.getOrDefault(from.path(), from.path()));
      }
    }
    return new Link(reference, resolved, named);
  }

  private Link linkToCode(Chunk from, Reference reference) {
    String hash = Key.hashing(reference.specifier().getBytes(UTF_8)).toString().substring(0, 8);
    String path = Urls.folder(from.path()) + "inline-worker-" + hash + ".js";
    Chunk worker = byPath.computeIfAbsent(path, _ -> from.ofString(path, reference));
    chunks.put(path, worker);
    return new Link(
        reference, new Resolved(Resolved.Kind.FILE, List.of(path), ""), List.of(worker));
  }

  private Resolved resolve(Chunk from, Reference reference) {
    String specifier = reference.specifier();
    return switch (reference.kind()) {
      case IMPORT, DYNAMIC_IMPORT -> {
        Resolved plain = site.hasImportMaps() || from.isInline() ? null : beside(from, specifier);
        yield plain != null ? plain : site.resolveImport(from.path(), specifier);
      }
      case PRELOAD -> {
        Resolved plain = specifier.startsWith(".") ? beside(from, specifier) : file(specifier);
        yield plain != null
            ? plain
            : site.resolveUrl(specifier.startsWith(".") ? from.path() : "index.html", specifier);
      }
      case IMPORT_SCRIPTS ->
          site.resolveUrl(importedBy.getOrDefault(from.path(), from.path()), specifier);
      default -> resolveWorker(from.path(), specifier);
    };
  }

  /** A worker's URL starts at the chunk or at the page, which is usually in a folder above it. */
  private Resolved resolveWorker(String from, String url) {
    Resolved resolved = site.resolveUrl(from, url);
    for (int slash = from.lastIndexOf('/');
        slash > 0 && resolved.kind() == Resolved.Kind.NOWHERE;
        slash = from.lastIndexOf('/', slash - 1)) {
      resolved = site.resolveUrl(from.substring(0, slash), url);
    }
    return resolved;
  }

  /** Nearly every import of a bundle is of this kind, and needs no URL parser. */
  private @Nullable Resolved beside(Chunk from, String specifier) {
    return specifier.startsWith("./")
        ? file(Urls.folder(from.path()).concat(specifier.substring(2)))
        : null;
  }

  private @Nullable Resolved file(String url) {
    return folder.has(url) && Urls.encode(url).length() == url.length()
        ? new Resolved(Resolved.Kind.FILE, List.of(url), "")
        : null;
  }
}
