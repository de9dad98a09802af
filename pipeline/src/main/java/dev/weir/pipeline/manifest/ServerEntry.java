package dev.weir.pipeline.manifest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.weir.pipeline.html.Markup;
import dev.weir.pipeline.html.Page;
import dev.weir.pipeline.html.PageException;
import dev.weir.pipeline.urls.Urls;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * An entry whose page a server writes.
 *
 * @param name its key in the manifest, or else its file
 * @param imports the chunks that it imports statically
 */
public record ServerEntry(
    String name, String file, List<String> imports, List<String> stylesheets) {
  private static final String TAGS_FOLDER = "weir-tags/";

  /** The configured entries, and those of the manifests that no page in the folder loads. */
  public static List<ServerEntry> find(
      List<Manifest> manifests, List<String> configured, Set<String> files, Set<String> inPages) {
    Map<String, ServerEntry> found = new LinkedHashMap<>();
    for (Manifest manifest : manifests) {
      for (String key : manifest.entries()) {
        String file = manifest.file(key);
        boolean served = inPages.contains(file) || (Page.isPage(key) && files.contains(key));
        if (files.contains(file) && (!served || configured.contains(file))) {
          found.putIfAbsent(file, of(manifest, key));
        }
      }
    }
    for (String entry : configured) {
      String file = Urls.join("/", entry).substring(1);
      if (files.contains(file)) {
        found.putIfAbsent(file, new ServerEntry(file, file, List.of(), List.of()));
      } else if (manifests.stream().noneMatch(manifest -> manifest.entries().contains(entry))) {
        throw new PageException(
            entry,
            "\"entries\" names this file, but the folder does not have it; give a built chunk's"
                + " path in the folder");
      }
    }
    return List.copyOf(found.values());
  }

  private static ServerEntry of(Manifest manifest, String key) {
    List<String> imports = new ArrayList<>();
    Set<String> stylesheets = new LinkedHashSet<>();
    for (String chunk : manifest.closure(key)) {
      stylesheets.addAll(manifest.stylesheets(chunk));
      if (!chunk.equals(key)) {
        imports.add(manifest.file(chunk));
      }
    }
    return new ServerEntry(key, manifest.file(key), imports, List.copyOf(stylesheets));
  }

  /** The tags that the bundler would have written, as a page to be rewritten like any other. */
  public Page asPage(String base) {
    String prefix = Markup.escape(base.endsWith("/") ? base : base + "/");
    StringBuilder tags = new StringBuilder();
    for (String stylesheet : stylesheets) {
      tags.append("<link rel=\"stylesheet\" href=\"" + prefix + Urls.encode(stylesheet) + "\">\n");
    }
    tags.append("<script type=\"module\" src=\"" + prefix + Urls.encode(file) + "\"></script>\n");
    for (String chunk : imports) {
      tags.append("<link rel=\"modulepreload\" href=\"" + prefix + Urls.encode(chunk) + "\">\n");
    }
    // A key can climb out of the project, or hold what a file name cannot.
    String path =
        Urls.join("/", name.replaceAll("[:*?\"<>|\\p{Cntrl}]", "_")).replaceAll("^/+", "");
    return Page.read(TAGS_FOLDER + path + ".html", tags.toString().getBytes(UTF_8));
  }
}
