package dev.weir.pipeline.link;

import dev.weir.pipeline.script.BrowserScripts;
import dev.weir.pipeline.script.Code;
import dev.weir.pipeline.urls.Urls;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The legacy files that stand for others whose URLs a realm computes, by the paths of those. */
record Redirects(
    Map<String, Draft> scripts, Map<String, Draft> workers, Map<String, Draft> serviceWorkers) {
  private static final String SCRIPT = "loader/redirect.js";

  Redirects() {
    this(new TreeMap<>(), new TreeMap<>(), new TreeMap<>());
  }

  boolean isEmpty() {
    return tables().allMatch(Map::isEmpty);
  }

  /** Makes the name of the file that will hold the {@link #statement} depend on it. */
  void identify(Draft holder, String folder) {
    if (isEmpty()) {
      return;
    }
    holder.dependsOn(folder + BrowserScripts.text(SCRIPT));
    tables()
        .forEach(
            table -> {
              holder.dependsOn(table.keySet().toString());
              table.values().forEach(holder::names);
            });
  }

  String statement(Draft holder) {
    if (isEmpty()) {
      return "";
    }
    String toRoot = Code.string(Urls.relative(holder.path(), ""));
    return BrowserScripts.call(SCRIPT, toRoot, code(scripts), code(workers), code(serviceWorkers))
        + "\n";
  }

  private Stream<Map<String, Draft>> tables() {
    return Stream.of(scripts, workers, serviceWorkers);
  }

  private static String code(Map<String, Draft> table) {
    Map<String, String> names = new TreeMap<>();
    table.forEach(
        (path, draft) -> names.put(path, Code.string(Urls.encode(Urls.name(draft.path())))));
    return Code.object(names);
  }
}
