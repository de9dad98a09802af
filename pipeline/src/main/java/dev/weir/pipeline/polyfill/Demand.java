package dev.weir.pipeline.polyfill;

import static java.util.Objects.requireNonNull;

import dev.weir.compiler.chunk.Use;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What the chunks of one app need, all told. Only the names bear on its polyfills. */
final class Demand {
  private final List<ChunkNeeds> chunks;
  private final Map<Use.Kind, Set<String>> uses = new EnumMap<>(Use.Kind.class);
  private final Set<String> helpers = new HashSet<>();
  private final Set<String> helperUses = new HashSet<>();
  private final Map<String, Polyfills.Cause> causes = new HashMap<>();

  /** By name. Most demands are only asked for their fingerprint. */
  private @Nullable Map<String, List<Place>> places;

  /** Helpers have no offset, and so have -1. */
  private record Place(String path, int offset, boolean relies) {}

  Demand(List<ChunkNeeds> chunks) {
    this.chunks = chunks;
    for (Use.Kind kind : Use.Kind.values()) {
      uses.put(kind, new HashSet<>());
    }
    for (ChunkNeeds chunk : chunks) {
      for (Use use : chunk.uses()) {
        names(use.kind()).add(use.name());
      }
      helpers.addAll(chunk.helpers());
      helperUses.addAll(chunk.helperUses());
    }
  }

  private Set<String> names(Use.Kind kind) {
    return requireNonNull(uses.get(kind));
  }

  /** The names of the uses of these kinds, sorted. */
  Set<String> uses(Use.Kind... kinds) {
    Set<String> names = new TreeSet<>();
    for (Use.Kind kind : kinds) {
      names.addAll(names(kind));
    }
    return names;
  }

  Set<String> helpers() {
    return new TreeSet<>(helpers);
  }

  Set<String> helperUses() {
    return new TreeSet<>(helperUses);
  }

  /** The chunks that have a use or call a helper of this name. */
  List<String> chunksWith(String name) {
    return cause(name).chunks();
  }

  Polyfills.Cause cause(String reason) {
    return causes.computeIfAbsent(
        reason,
        _ -> {
          SortedMap<String, Integer> found = new TreeMap<>();
          for (Place place : places().getOrDefault(reason, List.of())) {
            found.merge(place.path, place.offset, (first, later) -> first < 0 ? later : first);
          }
          return new Polyfills.Cause(
              reason, List.copyOf(found.keySet()), List.copyOf(found.values()));
        });
  }

  private Map<String, List<Place>> places() {
    if (places == null) {
      Map<String, List<Place>> all = new HashMap<>();
      for (ChunkNeeds chunk : chunks) {
        for (Use use : chunk.uses()) {
          add(all, use.name(), new Place(chunk.path(), use.offset(), use.kind() == Use.Kind.PLAIN));
        }
        Place unknown = new Place(chunk.path(), -1, false);
        chunk.helpers().forEach(helper -> add(all, helper, unknown));
        chunk.helperUses().forEach(use -> add(all, use, unknown));
      }
      places = all;
    }
    return places;
  }

  private static void add(Map<String, List<Place>> places, String name, Place place) {
    places.computeIfAbsent(name, _ -> new ArrayList<>()).add(place);
  }

  /** Puts a message at the first place that relies on the name or, failing that, mentions it. */
  Polyfills.Notice notice(String name, String message) {
    if (name.isEmpty()) {
      return new Polyfills.Notice("", 0, message);
    }
    boolean relies = names(Use.Kind.PLAIN).contains(name);
    Polyfills.Notice first = null;
    for (Place place : places().getOrDefault(name, List.of())) {
      if ((place.relies || !relies)
          && (first == null
              || place.path.compareTo(first.chunk()) < 0
              || (place.path.equals(first.chunk()) && place.offset >= 0))) {
        first = new Polyfills.Notice(place.path, Math.max(0, place.offset), message);
      }
    }
    return requireNonNull(first);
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
