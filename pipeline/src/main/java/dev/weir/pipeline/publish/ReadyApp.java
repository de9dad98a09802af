package dev.weir.pipeline.publish;

import dev.weir.event.Problem;
import dev.weir.event.Totals;
import dev.weir.pipeline.discover.App;
import dev.weir.pipeline.discover.Chunk;
import dev.weir.pipeline.discover.InputFolder;
import dev.weir.pipeline.link.LinkedApp;
import dev.weir.pipeline.link.NewFile;
import dev.weir.pipeline.link.Output;
import dev.weir.pipeline.link.SitePlan;
import dev.weir.pipeline.pages.FinishedApp;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * All that publishing needs of an app, be it just built or found in the cache.
 *
 * @param files those that are new or changed
 * @param pages those of them that lead browsers or servers to the others
 * @param totals without the files written
 * @param shared the polyfills that it shares with other apps, by path
 */
public record ReadyApp(
    App app,
    InputFolder folder,
    Map<String, NewFile> files,
    Set<String> pages,
    Totals totals,
    List<String> cspHashes,
    List<Problem> warnings,
    List<String> notes,
    Map<String, NewFile> shared) {
  public static ReadyApp of(FinishedApp finished) {
    LinkedApp linked = finished.linked();
    Output output = finished.output();
    LinkedApp.Pages pages = linked.pages();
    SitePlan.Legacy legacy = pages == null ? null : pages.plan().legacy();
    return new ReadyApp(
        linked.app(),
        linked.folder(),
        output.files(),
        finished.pages(),
        totalsOf(finished),
        finished.cspHashes(),
        output.warnings(),
        output.notes(),
        legacy == null || linked.app().settings().options().pages().sharedPolyfills() == null
            ? Map.of()
            : legacy.choices().shareable());
  }

  private static Totals totalsOf(FinishedApp finished) {
    int transpiled = 0;
    long sourceBytes = 0;
    for (Chunk chunk : finished.linked().chunks()) {
      transpiled += chunk.transpiled() ? 1 : 0;
      sourceBytes += chunk.file().length;
    }
    long polyfillBytes = 0;
    for (Map.Entry<String, NewFile> file : finished.output().files().entrySet()) {
      polyfillBytes +=
          finished.output().polyfills().containsKey(file.getKey()) ? file.getValue().length() : 0;
    }
    return new Totals(
        finished.linked().chunks().size(),
        transpiled,
        sourceBytes,
        finished.linked().legacyBytes(),
        polyfillBytes,
        0);
  }
}
