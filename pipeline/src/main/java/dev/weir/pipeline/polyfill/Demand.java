package dev.weir.pipeline.polyfill;

import dev.weir.compiler.chunk.Use;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What the chunks of one app need, all told. Only the names bear on its polyfills. */
final class Demand {
  private final List<ChunkNeeds> chunks;
  private final Map<Use.Kind, Map<String, List<String>>> uses = new EnumMap<>(Use.Kind.class);
  private final Map<String, List<String>> helpers = new HashMap<>();
  private final Map<String, List<String>> helperUses = new HashMap<>();
  private final Map<String, Map<String, Use>> firstUses = new HashMap<>();
  private final Map<String, Polyfills.Cause> causes = new HashMap<>();

  Demand(List<ChunkNeeds> chunks) {
    this.chunks = chunks;
    for (ChunkNeeds chunk : chunks) {
      for (Use use : chunk.uses()) {
        add(byName(use.kind()), use.name(), chunk);
        firstUses.computeIfAbsent(use.name(), _ -> new HashMap<>()).putIfAbsent(chunk.path(), use);
      }
      for (String helper : chunk.helpers()) {
        add(helpers, helper, chunk);
      }
      for (String use : chunk.helperUses()) {
        add(helperUses, use, chunk);
      }
    }
  }

  private Map<String, List<String>> byName(Use.Kind kind) {
    return uses.computeIfAbsent(kind, _ -> new HashMap<>());
  }

  private static void add(Map<String, List<String>> paths, String name, ChunkNeeds chunk) {
    paths.computeIfAbsent(name, _ -> new ArrayList<>()).add(chunk.path());
  }

  /** The names of the uses of these kinds, sorted. */
  Set<String> uses(Use.Kind... kinds) {
    Set<String> names = new TreeSet<>();
    for (Use.Kind kind : kinds) {
      names.addAll(byName(kind).keySet());
    }
    return names;
  }

  Set<String> helpers() {
    return new TreeSet<>(helpers.keySet());
  }

  Set<String> helperUses() {
    return new TreeSet<>(helperUses.keySet());
  }

  /** The chunks that have a use or call a helper of this name. */
  List<String> chunksWith(String name) {
    Set<String> paths = new TreeSet<>(helpers.getOrDefault(name, List.of()));
    paths.addAll(helperUses.getOrDefault(name, List.of()));
    for (Map<String, List<String>> ofKind : uses.values()) {
      paths.addAll(ofKind.getOrDefault(name, List.of()));
    }
    return List.copyOf(paths);
  }

  Polyfills.Cause cause(String reason) {
    return causes.computeIfAbsent(
        reason,
        _ -> {
          List<String> paths = chunksWith(reason);
          Map<String, Use> first = firstUses.getOrDefault(reason, Map.of());
          return new Polyfills.Cause(
              reason,
              paths,
              paths.stream().map(first::get).map(use -> use == null ? -1 : use.offset()).toList());
        });
  }

  /** Puts a message at the first place that relies on the name or, failing that, mentions it. */
  Polyfills.Notice notice(String name, String message) {
    if (name.isEmpty()) {
      return new Polyfills.Notice("", 0, message);
    }
    Collection<String> relying = byName(Use.Kind.PLAIN).getOrDefault(name, List.of());
    String path = new TreeSet<>(relying.isEmpty() ? chunksWith(name) : relying).first();
    int offset = 0;
    for (ChunkNeeds chunk : chunks) {
      for (Use use : chunk.path().equals(path) ? chunk.uses() : List.<Use>of()) {
        if (use.name().equals(name) && (relying.isEmpty() || use.kind() == Use.Kind.PLAIN)) {
          offset = use.offset();
        }
      }
    }
    return new Polyfills.Notice(path, offset, message);
  }

  /** The names alone, for a cache key. */
  String fingerprint() {
    StringBuilder text = new StringBuilder();
    for (Use.Kind kind : Use.Kind.values()) {
      text.append(String.join("\t", uses(kind))).append('\n');
    }
    return text.append(helpers()).append('\n').append(helperUses()).toString();
  }
}
