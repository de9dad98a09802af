package dev.weir.config.reader;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.config.ConfigException;
import dev.weir.config.json.Json;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the schema, the TypeScript types and the manual to what the loader does. */
class SchemaTest {
  private static final Json SCHEMA = Json.read(Path.of("../weir.schema.json"));
  private static final Map<String, Json> PROPERTIES =
      SCHEMA.get("properties").members("properties");
  private static final List<String> OPTIONS =
      Stream.concat(OptionNames.OF_APP.stream(), OptionNames.OF_RUN.stream())
          .filter(name -> !name.equals("$schema"))
          .toList();

  /** Each is tried for every option. */
  private static final String VALUES =
      """
      true
      false
      0
      3
      1.5
      "name"
      "name${i}"
      "full"
      "entry"
      "umd"
      "3.40"
      "2 GB"
      "https://cache.example/"
      []
      ["name"]
      [1]
      {}
      {"name": true}
      {"name": []}
      {"chrome": 58, "node": "current", "browsers": ["ie 11"], "esmodules": "intersect"}
      {"esmodules": 1}
      {"version": 3, "proposals": true}
      {"url": "http://cache.example", "readOnly": true}
      {"libs": ["a"], "excludeExtensions": [".css"], "showLog": true}
      {"libs": [""]}
      {"placeholder": "/p/"}
      {"placeholder": "/p/", "expression": "e", "html": "x", "excludeScripts": ["a", {"regex": "b"}]}
      {"placeholder": "/p/", "expression": "e", "html": {"functionNameAddLinkTag": "f"}}
      {"polyfill:a": {"features": ["api.fetch"], "packages": [{"packageName": "a", "definitions": {"b": "c"}}]}}
      {"polyfill:a": {"features": ["api.fetch"]}}
      "inline"
      {"fetch": false}
      {"fetch": 1}
      {"dir": "a", "url": "/a"}
      {"dir": "a", "url": "a"}
      [{"path": "a", "loose": true}]
      [{"path": "a", "threads": 1}]
      """;

  @Test
  void everyListHasEveryOption() throws IOException {
    assertThat(PROPERTIES.keySet())
        .filteredOn(name -> !name.equals("$schema"))
        .containsExactlyInAnyOrderElementsOf(OPTIONS);
    assertThat(SCHEMA.get("definitions").get("app").get("properties").members("app").keySet())
        .filteredOn(name -> !name.equals("path"))
        .containsExactlyInAnyOrderElementsOf(OptionNames.OF_APP);
    String types = Files.readString(Path.of("../npm/src/index.d.ts"));
    assertThat(names(types.substring(types.indexOf("interface AppOptions")), "(?m)^  (\\w+)\\?:"))
        .containsExactlyInAnyOrderElementsOf(OPTIONS);
    assertThat(names(Files.readString(Path.of("../docs/options.md")), "(?m)^\\| `(\\w+)` \\|"))
        .containsExactlyInAnyOrderElementsOf(OPTIONS);
  }

  @Test
  void theSchemaAcceptsWhatTheLoaderDoes() throws IOException {
    List<String> documents = new ArrayList<>();
    OPTIONS.forEach(
        option ->
            VALUES.lines().forEach(value -> documents.add("{\"" + option + "\": " + value + "}")));
    Process node =
        new ProcessBuilder("node", "src/test/resources/dev/weir/config/validate.cjs")
            .redirectErrorStream(true)
            .start();
    try (Writer input = node.outputWriter()) {
      input.write(String.join("\n", documents));
    }
    List<String> verdicts = node.inputReader().lines().toList();

    List<String> disputed = new ArrayList<>();
    Set<String> accepted = new HashSet<>();
    for (int i = 0; i < documents.size(); i++) {
      boolean loads = loads(documents.get(i));
      if (!verdicts.get(i).equals(String.valueOf(loads))) {
        disputed.add(documents.get(i) + ": the schema says " + verdicts.get(i));
      } else if (loads) {
        accepted.add(documents.get(i).split("\"", -1)[1]);
      }
    }
    assertThat(disputed).isEmpty();
    assertThat(accepted).containsExactlyInAnyOrderElementsOf(OPTIONS);
  }

  @Test
  void theSchemasDefaultsAreTheLoaders() {
    Configuration plain = load("{}");
    PROPERTIES.forEach(
        (name, property) -> {
          if (property.get("default") != null) {
            Configuration explicit =
                load("{\"" + name + "\": " + property.get("default").show() + "}");
            assertThat(explicit.options())
                .as(name)
                .usingRecursiveComparison()
                .ignoringFields("origins")
                .isEqualTo(plain.options());
            assertThat(explicit.run()).as(name).isEqualTo(plain.run());
          }
        });
  }

  private static boolean loads(String json) {
    try {
      return load(json).file().isEmpty();
    } catch (ConfigException e) {
      return false;
    }
  }

  private static Configuration load(String json) {
    return Configuration.of(new Overrides(Path.of("")).setAll(json, "test"));
  }

  private static List<String> names(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
