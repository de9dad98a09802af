package dev.weir.pipeline.pages;

import dev.weir.pipeline.html.PageWarning;
import dev.weir.pipeline.link.NewFile;
import java.util.List;
import java.util.Map;

/**
 * The files that {@code Site#write} changes or adds, by path.
 *
 * @param assets scripts and style sheets, to be published first
 * @param pages pages, manifests and tags for templates, which name the assets
 * @param cspHashes of the inline scripts that weir wrote, each as {@code sha256-…}, sorted
 */
record SiteOutput(
    Map<String, NewFile> assets,
    Map<String, byte[]> pages,
    List<String> cspHashes,
    List<PageWarning> warnings) {}
