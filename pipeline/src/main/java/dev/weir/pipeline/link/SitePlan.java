package dev.weir.pipeline.link;

import dev.weir.pipeline.merge.BrowserNeeds;
import dev.weir.pipeline.site.Site;
import dev.weir.pipeline.styles.StylePlan;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What linking has made of an app. Files are named by their paths in its folder.
 *
 * @param modernBuild whether pages keep their modules
 * @param legacy null if there is no legacy build
 * @param modernPolyfills modules that run, in order, before any modern chunk
 * @param written every script that the build adds or changes
 * @param inlineCode the new code of each {@code InlineSource} that must change, by its name
 */
public record SitePlan(
    boolean modernBuild,
    @Nullable Legacy legacy,
    List<String> modernPolyfills,
    Map<String, NewFile> written,
    Map<String, String> inlineCode,
    StylePlan styles) {

  /** The files of {@link #styles}. A map is not shared, since it is smaller as a patch. */
  public Map<String, NewFile> styleFiles() {
    Map<String, NewFile> files = new TreeMap<>();
    styles
        .files()
        .forEach(
            (path, text) ->
                files.put(
                    path,
                    Site.isStylesheet(path)
                        ? new NewFile.Shared(text)
                        : new NewFile.Whole(text.bytes())));
    return files;
  }

  /**
   * The legacy build.
   *
   * @param folder where the gate's files go, beside the polyfills
   * @param chunks the legacy chunk of each module, inline ones included
   * @param twins the legacy chunk of each classic script that needs one
   * @param standIns all the files that stand for each of the app's own
   * @param polyfills classic scripts that run, in order, before any other script
   * @param choices what runs in their place in a browser with modules
   * @param gated the classic scripts and handlers that must not run before the gate
   */
  public record Legacy(
      String folder,
      Map<String, String> chunks,
      Map<String, String> twins,
      Map<String, List<String>> standIns,
      List<String> polyfills,
      Choices choices,
      Set<String> gated,
      BrowserNeeds needs) {}

  /** The legacy chunk of each module; none if there is no legacy build. */
  public Map<String, String> legacyChunks() {
    return legacy == null ? Map.of() : legacy.chunks();
  }
}
