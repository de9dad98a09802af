package dev.weir.pipeline.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.weir.pipeline.discover.ChunkGraph;
import dev.weir.pipeline.discover.Form;
import dev.weir.pipeline.discover.Unit;
import dev.weir.pipeline.merge.Realm;
import dev.weir.pipeline.script.Code;
import dev.weir.pipeline.urls.UrlPaths;
import dev.weir.pipeline.urls.Urls;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Files with no hash, by which a template or another app finds the legacy build. Each only hands on
 * the exports of a legacy chunk, so the module runs once under either name.
 */
final class StableNames {
  /** Module federation's usual name for the entry that other apps load. */
  private static final String REMOTE_ENTRY = "remoteEntry.js";

  private StableNames() {}

  /** Takes the files of the legacy build so far. */
  static Output of(ChunkGraph graph, List<String> names, SitePlan.Legacy plan, Output built) {
    Map<String, NewFile> files = new TreeMap<>();
    for (Unit unit : graph.units(Form.MODULE)) {
      String chunk = plan.chunks().get(unit.path());
      if (chunk == null
          || !(names.contains(unit.path()) || Urls.name(unit.path()).equals(REMOTE_ENTRY))) {
        continue;
      }
      String path = UrlPaths.withoutExtension(unit.path()) + "-legacy.js";
      // The comment is for loader/remotes.js.
      String code =
          "/*weir %s*/System.register([%s],function(e){return{setters:[e]}});\n"
              .formatted(
                  plan.polyfills().stream()
                      .map(file -> Urls.relative(path, file))
                      .collect(joining()),
                  Code.string(Urls.relative(path, chunk)));
      files.put(path, new NewFile.Whole(code.getBytes(UTF_8)));
      if (graph.site().entries().contains(unit.path())) {
        plan.polyfills()
            .forEach(
                file ->
                    files.put(
                        plan.folder() + "polyfills-legacy.js",
                        requireNonNull(built.files().get(file))));
      }
    }
    files.keySet().removeIf(path -> built.files().containsKey(path) || graph.folder().has(path));
    return Output.of(files);
  }

  /** Whether the app imports the entries of other apps, by URLs that it learns at run time. */
  static boolean loadsRemotes(Realm realm) {
    return realm.units().stream()
        .anyMatch(
            unit ->
                unit.facts().computedImports()
                    && (unit.chunk().mentions("ederation") || unit.chunk().mentions("emoteEntry")));
  }
}
