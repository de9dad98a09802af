package dev.weir.pipeline.pages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.pipeline.link.SitePlan;
import dev.weir.pipeline.manifest.JsonTree;
import dev.weir.pipeline.manifest.Manifest;
import dev.weir.pipeline.policy.Integrity;
import dev.weir.pipeline.styles.StylePlan;
import dev.weir.pipeline.urls.Urls;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Tells servers of the legacy build, in Vite's manifest. */
record LegacyManifest(Manifest manifest, SitePlan plan, Assets assets) {
  private static final String MODERN_POLYFILLS = "vite/legacy-polyfills";

  /**
   * The manifest with the legacy chunks under the keys that plugin-legacy gives them; empty if
   * nothing changes.
   */
  Optional<byte[]> write() {
    Map<String, Object> all = new LinkedHashMap<>();
    for (String key : manifest.chunks().keySet()) {
      String legacy = plan.legacyChunks().get(manifest.file(key));
      if (legacy == null || plan.modernBuild()) {
        all.put(key, withIntegrity(manifest.chunk(key)));
      }
      if (legacy != null) {
        all.put(legacyKey(key), withIntegrity(legacyChunk(key, legacy)));
      }
    }
    addTwins(all);
    addPolyfills(all, MODERN_POLYFILLS, plan.modernPolyfills());
    addPolyfills(
        all,
        Manifest.LEGACY_POLYFILLS,
        plan.legacy() == null ? List.of() : plan.legacy().polyfills());
    return all.equals(manifest.chunks())
        ? Optional.empty()
        : Optional.of(JsonTree.print(all).getBytes(UTF_8));
  }

  /** No chunk lists them, since a server would then link them for every browser. */
  private void addTwins(Map<String, Object> all) {
    for (String original : manifest.files()) {
      for (StylePlan.Twins set : plan.styles().sets()) {
        String twin = set.paths().get(original);
        if (twin != null) {
          Map<String, Object> entry = new LinkedHashMap<>();
          entry.put("file", twin);
          entry.put("src", "_" + Urls.name(twin));
          entry.put("twinOf", original);
          all.put("_" + Urls.name(twin), entry);
        }
      }
    }
  }

  private Map<String, Object> legacyChunk(String key, String file) {
    Map<String, Object> legacy = new LinkedHashMap<>(manifest.chunk(key));
    legacy.put("file", file);
    legacy.computeIfPresent("src", (_, source) -> markedLegacy(source.toString()));

    for (String list : List.of("imports", "dynamicImports")) {
      legacy.computeIfPresent(
          list, (_, keys) -> JsonTree.strings(keys).stream().map(k -> legacyKey(k)).toList());
    }
    return legacy;
  }

  /** Plugins for subresource integrity add this member. */
  private Map<String, Object> withIntegrity(Map<String, Object> chunk) {
    Map<String, Object> updated = new LinkedHashMap<>(chunk);
    Object old = chunk.get("integrity");
    byte[] bytes = old == null ? null : assets.get(String.valueOf(chunk.get("file")));
    if (bytes != null) {
      updated.put("integrity", Integrity.like(String.valueOf(old), bytes));
    }
    return updated;
  }

  private String legacyKey(String key) {
    String legacy = plan.legacyChunks().get(manifest.file(key));
    if (legacy == null) {
      return key;
    }
    return manifest.chunk(key).containsKey("src") ? markedLegacy(key) : "_" + Urls.name(legacy);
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
}
