package dev.weir.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The real browserslist and core-js-compat, at the versions that the data is pinned to. */
final class Oracle {
  static final Path PACKAGES = Path.of("../data/node_modules").toAbsolutePath().normalize();
  private static final String REFUSED = "refused";

  private Oracle() {}

  /** One line for each case; see {@code oracle.cjs}. */
  static List<String> answers(String dataPackage, List<? extends Map<String, ?>> cases)
      throws IOException {
    ProcessBuilder command =
        new ProcessBuilder("node", "src/test/resources/dev/weir/config/oracle.cjs", dataPackage);
    command.environment().keySet().removeIf(name -> name.startsWith("BROWSERSLIST"));
    command.environment().putAll(Map.of("BROWSERSLIST_IGNORE_OLD_DATA", "1", "TZ", "UTC"));
    Process node = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    try (JsonGenerator json = new JsonFactory().createGenerator(node.getOutputStream())) {
      write(json, cases);
    }
    List<String> answers = new String(node.getInputStream().readAllBytes(), UTF_8).lines().toList();
    assertThat(answers).hasSameSizeAs(cases);
    return answers;
  }

  /** weir's answer, in the form of the oracle's. */
  static String line(Supplier<List<String>> answer) {
    try {
      return String.join(", ", answer.get());
    } catch (ConfigException e) {
      return REFUSED;
    }
  }

  private static void write(JsonGenerator json, Object value) throws IOException {
    if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> members) {
      json.writeStartObject();
      for (Map.Entry<?, ?> member : members.entrySet()) {
        json.writeFieldName(member.getKey().toString());
        write(json, member.getValue());
      }
      json.writeEndObject();
    } else {
      json.writeObject(value);
    }
  }
}
