package dev.weir.pipeline.site;

import dev.weir.pipeline.html.Page;
import dev.weir.pipeline.html.PageException;
import dev.weir.pipeline.html.Tag;
import dev.weir.pipeline.manifest.Manifest;
import java.util.List;

/** Recognises a folder that already has a legacy build, in which a second would start twice. */
final class EarlierBuild {
  private static final String PLUGIN_LEGACY =
      "@vitejs/plugin-legacy has already processed this folder, and old browsers would start both"
          + " legacy builds; remove that plugin and run the bundler again";
  private static final String WEIR =
      "weir has already processed this folder, and its record of the originals (.weir) is not here;"
          + " run the bundler again, or give weir the bundler's own output";

  private EarlierBuild() {}

  static void refuse(List<Page> pages, List<Manifest> manifests) {
    for (Page page : pages) {
      for (Tag tag : page.tags()) {
        if (tag.name.equals("script") && tag.get("id").startsWith("vite-legacy-")) {
          throw new PageException(page.path(), PLUGIN_LEGACY);
        }
        if (tag.attributes.keySet().stream().anyMatch(name -> name.startsWith("data-weir-"))) {
          throw new PageException(page.path(), WEIR);
        }
      }
    }
    for (Manifest manifest : manifests) {
      if (manifest.hasLegacyChunks()) {
        throw new PageException(
            manifest.path(),
            "this manifest already has legacy chunks, from @vitejs/plugin-legacy or from weir;"
                + " run the bundler again, without that plugin");
      }
    }
  }
}
