package dev.weir.pipeline.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Vite's manifest, from which servers learn the hashed names of an app's files. */
record Manifest(String path, Map<String, Map<String, Object>> chunks) {
  private static final String MODERN_POLYFILLS = "vite/legacy-polyfills";
  private static final String LEGACY_POLYFILLS = "vite/legacy-polyfills-legacy";

  /** The manifests among an app's files. Vite lets users name theirs, and web apps have others. */
  static List<Manifest> find(List<String> files, Set<String> known, Function<String, byte[]> read) {
    List<Manifest> found = new ArrayList<>();
    for (String path : files) {
      if (path.endsWith(".json")
          && (Urls.name(path).contains("manifest") || path.startsWith(".vite/"))) {
        Manifest manifest = parse(path, read.apply(path), known);
        if (manifest != null) {
          found.add(manifest);
        }
      }
    }
    return found;
  }

  private static @Nullable Manifest parse(String path, byte[] bytes, Set<String> files) {
    SourceText source = SourceText.of(bytes);
    Map<String, Object> json =
        JsonTree.parse(source.decode(source.markLength(), source.units().length()));
    if (json == null && path.equals(".vite/manifest.json")) {
      throw new PageException(path, "this manifest is not a JSON object; run the bundler again");
    }
    Map<String, Map<String, Object>> chunks = new LinkedHashMap<>();
    JsonTree.members(json).forEach((key, chunk) -> chunks.put(key, JsonTree.members(chunk)));
    Manifest manifest = new Manifest(path, chunks);
    boolean vite =
        chunks.values().stream().allMatch(chunk -> chunk.get("file") instanceof String)
            && chunks.keySet().stream().map(manifest::file).anyMatch(files::contains);
    return vite ? manifest : null;
  }

  boolean hasLegacyChunks() {
    return chunks.keySet().stream().anyMatch(key -> key.endsWith(LEGACY_POLYFILLS));
  }

  /** The keys of the entries that are scripts. */
  List<String> entries() {
    return chunks.keySet().stream()
        .filter(key -> chunk(key).get("isEntry") instanceof Boolean entry && entry)
        .filter(key -> file(key).endsWith(".js") || file(key).endsWith(".mjs"))
        .toList();
  }

  String file(String key) {
    return String.valueOf(chunk(key).get("file"));
  }

  List<String> stylesheets(String key) {
    return JsonTree.strings(chunk(key).get("css"));
  }

  /** The keys of a chunk and all that it imports statically, in the order in which they run. */
  Set<String> closure(String key) {
    Set<String> ordered = new LinkedHashSet<>();
    visit(key, new LinkedHashSet<>(), ordered);
    return ordered;
  }

  /**
   * The manifest with the legacy chunks under the keys that plugin-legacy gives them; empty if
   * nothing changes.
   */
  Optional<byte[]> withLegacyChunks(SitePlan plan, Assets assets) {
    Map<String, Object> all = new LinkedHashMap<>();
    for (String key : chunks.keySet()) {
      String legacy = plan.legacyChunks().get(file(key));
      if (legacy == null || plan.modernBuild()) {
        all.put(key, withIntegrity(chunk(key), assets));
      }
      if (legacy != null) {
        all.put(legacyKey(key, plan), withIntegrity(legacyChunk(key, legacy, plan), assets));
      }
    }
    addPolyfills(all, MODERN_POLYFILLS, plan.modernPolyfills());
    addPolyfills(
        all, LEGACY_POLYFILLS, plan.legacy() == null ? List.of() : plan.legacy().polyfills());
    return all.equals(chunks) ? Optional.empty() : Optional.of(JsonTree.print(all).getBytes(UTF_8));
  }

  private Map<String, Object> legacyChunk(String key, String file, SitePlan plan) {
    Map<String, Object> legacy = new LinkedHashMap<>(chunk(key));
    legacy.put("file", file);
    legacy.computeIfPresent("src", (_, source) -> markedLegacy(source.toString()));

    for (String list : List.of("imports", "dynamicImports")) {
      legacy.computeIfPresent(
          list, (_, keys) -> JsonTree.strings(keys).stream().map(k -> legacyKey(k, plan)).toList());
    }
    return legacy;
  }

  /** Plugins for subresource integrity add this member. */
  private static Map<String, Object> withIntegrity(Map<String, Object> chunk, Assets assets) {
    Map<String, Object> updated = new LinkedHashMap<>(chunk);
    byte[] bytes = assets.get(String.valueOf(chunk.get("file")));
    if (bytes != null) {
      updated.computeIfPresent("integrity", (_, old) -> Integrity.like(old.toString(), bytes));
    }
    return updated;
  }

  private String legacyKey(String key, SitePlan plan) {
    String legacy = plan.legacyChunks().get(file(key));
    if (legacy == null) {
      return key;
    }
    return chunk(key).containsKey("src") ? markedLegacy(key) : "_" + Urls.name(legacy);
  }

  private static String markedLegacy(String source) {
    int dot = source.lastIndexOf('.');
    int end = dot > source.lastIndexOf('/') ? dot : source.length();
    return source.substring(0, end) + "-legacy" + source.substring(end);
  }

  private static void addPolyfills(Map<String, Object> all, String key, List<String> files) {
    if (!files.isEmpty()) {
      Map<String, Object> chunk = new LinkedHashMap<>();
      chunk.put("file", files.getFirst());
      chunk.put("name", "polyfills");
      chunk.put("src", key);
      chunk.put("isEntry", true);
      all.put(key, chunk);
    }
  }

  private void visit(String key, Set<String> seen, Set<String> ordered) {
    if (chunks.containsKey(key) && seen.add(key)) {
      JsonTree.strings(chunk(key).get("imports")).forEach(next -> visit(next, seen, ordered));
      ordered.add(key);
    }
  }

  private Map<String, Object> chunk(String key) {
    return chunks.getOrDefault(key, Map.of());
  }
}
