package dev.weir.config.reader;

import dev.weir.config.Spelling;
import dev.weir.config.json.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The members of one object of the configuration, read by type. A null counts as absent.
 *
 * @param prefix what goes before a key in messages, such as {@code publicPath.}
 */
record Section(String prefix, Map<String, Json> values) {

  /** Opens a nested object, which may have the given keys only. */
  static Section of(Json value, String name, String... keys) {
    Map<String, Json> members = value.members(quote(name));
    checkKeys(name + ".", members, List.of(keys));
    return new Section(name + ".", members);
  }

  static void checkKeys(String prefix, Map<String, Json> values, List<String> known) {
    for (Map.Entry<String, Json> member : values.entrySet()) {
      if (!known.contains(member.getKey())) {
        String hint = Spelling.suggest(member.getKey(), known);
        if (hint.isEmpty()) {
          hint =
              prefix.isEmpty()
                  ? " The manual lists them in docs/options.md."
                  : " It can have: " + String.join(", ", known) + ".";
        }
        throw member
            .getValue()
            .error("unknown option " + quote(prefix + member.getKey()) + "." + hint);
      }
    }
  }

  @Nullable Json get(String key) {
    Json value = values.get(key);
    return value == null || value.isNull() ? null : value;
  }

  /** The key as messages show it. */
  String name(String key) {
    return quote(prefix + key);
  }

  @Nullable Boolean optionalFlag(String key) {
    Json value = get(key);
    return value == null ? null : value.bool(name(key));
  }

  boolean flag(String key, boolean fallback) {
    Boolean value = optionalFlag(key);
    return value == null ? fallback : value;
  }

  @Nullable String optionalString(String key) {
    Json value = get(key);
    return value == null ? null : value.string(name(key));
  }

  String requiredString(String key, Json owner) {
    String value = optionalString(key);
    if (value == null || value.isBlank()) {
      throw values.getOrDefault(key, owner).error(name(key) + " is required, and cannot be empty");
    }
    return value;
  }

  @Nullable Path path(String key) {
    Json value = get(key);
    return value == null ? null : value.resolve(value.string(name(key)));
  }

  /** A list of strings, for which a single one may stand. */
  List<String> strings(String key) {
    Json value = get(key);
    return value == null ? List.of() : value.strings(name(key));
  }

  private static String quote(String name) {
    return "\"" + name + "\"";
  }
}
