package dev.weir.pipeline;

import static java.util.Objects.requireNonNullElse;

import dev.weir.config.options.Options;
import dev.weir.config.options.PolyfillOptions;
import dev.weir.config.options.RunOptions;
import dev.weir.config.reader.Configuration;
import dev.weir.config.targets.AppTargets;
import dev.weir.event.BuildEvent;
import dev.weir.pipeline.discover.App;
import dev.weir.pipeline.discover.AppSettings;
import dev.weir.pipeline.discover.InputFolder;
import dev.weir.pipeline.discover.Listing;
import dev.weir.pipeline.discover.ScriptText;
import dev.weir.pipeline.disk.Publication;
import dev.weir.pipeline.html.Page;
import dev.weir.pipeline.lookup.Entries;
import dev.weir.pipeline.lookup.Packed;
import dev.weir.pipeline.pages.FinishedApp;
import dev.weir.pipeline.publish.ReadyApp;
import dev.weir.pipeline.site.Site;
import dev.weir.storage.BuildId;
import dev.weir.storage.Key;
import dev.weir.storage.LocalCache;
import dev.weir.storage.Store;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the output of whole apps. Most apps of a monorepo are as they were, and linking their
 * cached chunks again would take most of a warm build.
 */
final class AppCache {
  /** An entry leaves the cache, and the heap, room for many others. */
  private static final int SHARE_OF_ROOM = 32;

  private final Entries entries;
  private final long largest;

  /**
   * What the cache has of an app.
   *
   * @param key null if the app is not one to keep
   * @param events those that building it gave, if it was found
   */
  record Found(
      Listing listing, @Nullable Key key, @Nullable ReadyApp ready, List<BuildEvent> events) {}

  AppCache(Store store, RunOptions run) {
    entries = new Entries(store);
    long room =
        Math.min(
            Runtime.getRuntime().maxMemory(),
            requireNonNullElse(run.cacheSize(), LocalCache.DEFAULT_SIZE));
    largest = run.cache() ? room / SHARE_OF_ROOM : 0;
  }

  static Found without(Listing listing) {
    return new Found(listing, null, null, List.of());
  }

  Found lookUp(Listing listing) {
    InputFolder folder = listing.folder();
    List<String> read = hashedFiles(folder);
    if (!dependsOnItsFolderAlone(listing.app())
        || read.stream().mapToLong(folder::size).sum() >= largest) {
      return without(listing);
    }
    MessageDigest digest = Key.newDigest();
    digest.update(describe(listing).toBytes());
    for (String path : read) {
      digest.update(folder.hash(path).bytes());
    }
    Key key = Key.of(digest.digest());
    return entries
        .find(key, in -> AppEntry.decode(in, listing))
        .map(entry -> new Found(listing, key, entry.ready(), entry.events()))
        .orElse(new Found(listing, key, null, List.of()));
  }

  void keep(Found found, FinishedApp finished, ReadyApp ready) {
    Path root = ready.folder().root();
    if (found.key() == null
        || ready.totals().chunks() == 0
        || !ready.folder().filesRead().stream().allMatch(AppCache::isRead)
        || !ready.warnings().stream()
            .allMatch(it -> it.file() != null && it.file().startsWith(root))) {
      return;
    }
    entries.put(
        found.key(), AppEntry.encode(finished, ready, Set.copyOf(hashedFiles(ready.folder()))));
  }

  private static List<String> hashedFiles(InputFolder folder) {
    return folder.ownFiles().stream().filter(AppCache::isRead).toList();
  }

  private static boolean isRead(String path) {
    return ScriptText.isScript(path)
        || path.endsWith(".json")
        || path.endsWith(".map")
        || Site.isStylesheet(path)
        || Page.isPage(path);
  }

  /**
   * Packages lie elsewhere, shared polyfills go elsewhere, and a debug listing names the folder.
   */
  private static boolean dependsOnItsFolderAlone(App app) {
    Options options = app.settings().options();
    PolyfillOptions polyfills = options.polyfills();
    return app.kind() != Publication.Kind.FILES
        && polyfills.additionalLegacy().isEmpty()
        && polyfills.additionalModern().isEmpty()
        && polyfills.custom().isEmpty()
        && options.pages().sharedPolyfills() == null
        && !options.transform().debug();
  }

  private static Packed.Writer describe(Listing listing) {
    AppSettings settings = listing.app().settings();
    AppTargets targets = settings.targets();
    Packed.Writer out = new Packed.Writer().text("app").number(AppEntry.FORMAT).text(BuildId.VALUE);
    out.text(Configuration.describe(settings.options())).text(settings.polyfills().fingerprint());
    out.list(
        List.of(targets.legacy(), targets.modernPolyfills()),
        it -> out.texts(it.browsers()).textMap(it.oldest()));
    return out.texts(listing.folder().files()).texts(listing.folder().ownFiles());
  }
}
