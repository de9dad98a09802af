package dev.weir.config.support;

import dev.weir.config.data.Digest;
import dev.weir.config.json.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tables of core-js-compat, each loaded on first use. Thread-safe. */
public final class CoreJsTables {
  private final @Nullable Path folder;
  private final Map<String, Map<String, String>> support = new HashMap<>();
  private @Nullable List<String> modules;
  private @Nullable Map<String, String> supportRows;
  private @Nullable Map<String, List<String>> entries;
  private @Nullable Map<String, List<String>> modulesByVersion;

  /** The tables of the package in the folder, or else the built-in ones. */
  public CoreJsTables(@Nullable Path folder) {
    this.folder = folder;
  }

  public synchronized List<String> modules() {
    if (modules == null) {
      modules =
          folder == null
              ? List.copyOf(supportRows().keySet())
              : Json.read(folder.resolve("modules.json")).strings("the modules");
    }
    return modules;
  }

  /** The first version of each engine that needs no such module. */
  public synchronized Map<String, String> support(String module) {
    if (folder == null) {
      return support.computeIfAbsent(module, name -> pairs(supportRows().getOrDefault(name, "")));
    }
    if (support.isEmpty()) {
      Json.read(folder.resolve("data.json"))
          .members("the data")
          .forEach((name, engines) -> support.put(name, versions(engines)));
    }
    return support.getOrDefault(module, Map.of());
  }

  /** The first version of each engine that has ES modules. */
  public Map<String, String> esModules() {
    // Older releases of core-js-compat list fewer engines, or have no such table.
    return pairs(Digest.table("core-js/external.tsv").getOrDefault("modules", ""));
  }

  public synchronized Map<String, List<String>> entries() {
    if (entries == null) {
      entries = moduleLists("entries");
    }
    return entries;
  }

  /** The modules that each release added. */
  public synchronized Map<String, List<String>> modulesByVersion() {
    if (modulesByVersion == null) {
      modulesByVersion = moduleLists("modules-by-versions");
    }
    return modulesByVersion;
  }

  private Map<String, String> supportRows() {
    if (supportRows == null) {
      supportRows = Digest.table("core-js/data.tsv");
    }
    return supportRows;
  }

  /** The digest gives each module by its number. */
  private Map<String, List<String>> moduleLists(String name) {
    Map<String, List<String>> lists = new LinkedHashMap<>();
    if (folder != null) {
      Json.read(folder.resolve(name + ".json"))
          .members(name)
          .forEach((key, list) -> lists.put(key, list.strings(key)));
      return Collections.unmodifiableMap(lists);
    }
    List<String> all = modules();
    for (Map.Entry<String, String> row : Digest.table("core-js/" + name + ".tsv").entrySet()) {
      List<String> list = new ArrayList<>();
      for (String number : Digest.cells(row.getValue())) {
        list.add(all.get(Integer.parseInt(number)));
      }
      lists.put(row.getKey(), Collections.unmodifiableList(list));
    }
    return Collections.unmodifiableMap(lists);
  }

  private static Map<String, String> versions(Json engines) {
    Map<String, String> versions = new HashMap<>();
    engines
        .members("a module")
        .forEach((engine, since) -> versions.put(engine, since.text(engine)));
    return versions;
  }

  private static Map<String, String> pairs(String row) {
    List<String> cells = Digest.cells(row);
    Map<String, String> pairs = new HashMap<>();
    for (int i = 0; i < cells.size(); i += 2) {
      pairs.put(cells.get(i), cells.get(i + 1));
    }
    return pairs;
  }
}
