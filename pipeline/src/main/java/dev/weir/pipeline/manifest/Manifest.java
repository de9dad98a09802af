package dev.weir.pipeline.manifest;

import dev.weir.pipeline.html.Page;
import dev.weir.pipeline.html.PageException;
import dev.weir.pipeline.html.SourceText;
import dev.weir.pipeline.urls.Urls;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Vite's manifest, from which servers learn the hashed names of an app's files. */
public record Manifest(String path, Map<String, Map<String, Object>> chunks) {
  public static final String LEGACY_POLYFILLS = "vite/legacy-polyfills-legacy";

  /** The manifests among an app's files. Vite lets users name theirs, and web apps have others. */
  public static List<Manifest> find(
      List<String> files, Set<String> known, Function<String, byte[]> read) {
    // Without a page, one under any name is the only way to the entries.
    boolean anyName = files.stream().noneMatch(Page::isPage);
    List<Manifest> found = new ArrayList<>();
    for (String path : files) {
      if (path.endsWith(".json")
          && (anyName || Urls.name(path).contains("manifest") || path.startsWith(".vite/"))) {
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

  public boolean hasLegacyChunks() {
    return chunks.keySet().stream().anyMatch(key -> key.endsWith(LEGACY_POLYFILLS));
  }

  /** The keys of the entries that are scripts. */
  List<String> entries() {
    return chunks.keySet().stream()
        .filter(key -> chunk(key).get("isEntry") instanceof Boolean entry && entry)
        .filter(key -> file(key).endsWith(".js") || file(key).endsWith(".mjs"))
        .toList();
  }

  public String file(String key) {
    return String.valueOf(chunk(key).get("file"));
  }

  List<String> stylesheets(String key) {
    return JsonTree.strings(chunk(key).get("css"));
  }

  /** The files that it names, as entries or as the style sheets of one. */
  public Set<String> files() {
    Set<String> files = new LinkedHashSet<>();
    for (String key : chunks.keySet()) {
      files.add(file(key));
      files.addAll(stylesheets(key));
    }
    return files;
  }

  /** The keys of a chunk and all that it imports statically, in the order in which they run. */
  Set<String> closure(String key) {
    Set<String> ordered = new LinkedHashSet<>();
    visit(key, new LinkedHashSet<>(), ordered);
    return ordered;
  }

  private void visit(String key, Set<String> seen, Set<String> ordered) {
    if (chunks.containsKey(key) && seen.add(key)) {
      JsonTree.strings(chunk(key).get("imports")).forEach(next -> visit(next, seen, ordered));
      ordered.add(key);
    }
  }

  public Map<String, Object> chunk(String key) {
    return chunks.getOrDefault(key, Map.of());
  }
}
