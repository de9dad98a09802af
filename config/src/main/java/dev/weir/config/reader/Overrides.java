package dev.weir.config.reader;

import dev.weir.config.json.Json;
import dev.weir.config.json.Place;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Options from flags or from a program, which win over those in {@code weir.json}. */
public final class Overrides {
  private final Path workingFolder;
  private final Map<String, Json> values = new LinkedHashMap<>();

  /** Relative paths start at the given folder, and {@code weir.json} is sought from there. */
  public Overrides(Path workingFolder) {
    this.workingFolder = workingFolder.toAbsolutePath().normalize();
  }

  /**
   * Sets an option.
   *
   * @param key as in {@code weir.json}; {@code corejs.version} sets one member of an object
   * @param value a string, path, boolean, number, list or map; null sets nothing
   * @param flag how messages name the place, such as {@code --targets}
   */
  public Overrides set(String key, @Nullable Object value, String flag) {
    if (value != null) {
      values.put(key, Json.of(value, new Place(flag, 0, 0, workingFolder)));
    }
    return this;
  }

  /** Sets every member of a JSON object, given as text. */
  public Overrides setAll(String json, String flag) {
    values.putAll(Json.parse(json, flag, workingFolder).members("the options"));
    return this;
  }

  Set<String> keys() {
    return Set.copyOf(values.keySet());
  }

  Path workingFolder() {
    return workingFolder;
  }

  Map<String, Json> applyTo(Map<String, Json> base) {
    Map<String, Json> merged = new LinkedHashMap<>(base);
    values.forEach(
        (key, value) -> {
          int dot = key.indexOf('.');
          if (dot < 0) {
            merged.put(key, value);
            return;
          }
          String option = key.substring(0, dot);
          Map<String, Json> members = new LinkedHashMap<>(membersOf(option, merged.get(option)));
          members.put(key.substring(dot + 1), value);
          merged.put(option, new Json(members, value.place()));
        });
    return merged;
  }

  /** Two options have a short form, which stands for their first member. */
  private static Map<String, Json> membersOf(String option, @Nullable Json value) {
    if (value == null || value.isNull()) {
      return Map.of();
    }
    if (value.isObject()) {
      return value.members(option);
    }
    return Map.of(option.equals("corejs") ? "version" : "url", value);
  }
}
