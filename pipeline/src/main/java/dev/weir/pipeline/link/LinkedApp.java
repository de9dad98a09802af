package dev.weir.pipeline.link;

import dev.weir.pipeline.discover.App;
import dev.weir.pipeline.discover.Chunk;
import dev.weir.pipeline.discover.InputFolder;
import dev.weir.pipeline.explain.Reasons;
import dev.weir.pipeline.site.Site;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An app whose scripts are finished. All paths are relative to its folder.
 *
 * @param legacyPaths the legacy chunk of each chunk that has one, or its stand-alone file
 * @param legacyBytes the size of those
 * @param pages null for stand-alone files
 */
public record LinkedApp(
    App app,
    InputFolder folder,
    List<Chunk> chunks,
    Output output,
    Map<String, String> legacyPaths,
    long legacyBytes,
    @Nullable Pages pages) {

  /** The app's pages, and what they are to load. */
  public record Pages(Site site, SitePlan plan, List<Reasons.Download> downloads) {}
}
