package dev.weir.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.weir.event.BuildEvent;
import dev.weir.event.Problem;
import dev.weir.pipeline.Download;
import dev.weir.pipeline.Observer.Stage;
import dev.weir.pipeline.Part;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * The JSON that the page's scripts draw. Reports get passed around, so its paths start at the
 * folder that all apps share.
 */
record ReportData(
    Map<Path, AppFigures> apps,
    Map<Stage, Long> nanos,
    List<Problem> warnings,
    List<Problem> errors,
    BuildEvent.Finished finished) {
  private static final int CHUNKS_PER_CAUSE = 3;

  String toJson() {
    StringWriter text = new StringWriter();
    JsonFactory factory = JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();
    try (JsonGenerator json = factory.createGenerator(text)) {
      Path shared = sharedFolder();
      json.writeStartObject();
      json.writeNumberField("milliseconds", finished.time().toMillis());
      json.writeObjectFieldStart("stages");
      for (Stage stage : Stage.values()) {
        json.writeNumberField(
            lowerCase(stage).replace('_', ' '), nanos.getOrDefault(stage, 0L) / 1_000_000);
      }
      json.writeEndObject();
      json.writeArrayFieldStart("apps");
      for (Map.Entry<Path, AppFigures> app : apps.entrySet()) {
        write(json, shown(app.getKey(), shared), app.getValue());
      }
      json.writeEndArray();
      json.writeArrayFieldStart("problems");
      write(json, "error", errors, shared);
      write(json, "warning", warnings, shared);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(JsonGenerator json, String name, AppFigures app) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", name);
    json.writeArrayFieldStart("files");
    for (AppFigures.File file : app.files()) {
      json.writeStartObject();
      json.writeStringField("name", file.path());
      json.writeStringField("kind", lowerCase(file.kind()));
      write(json, "modern", file.modern());
      write(json, "legacy", file.legacy());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("polyfills");
    for (Part part : app.polyfills()) {
      write(json, part);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("styles");
    for (Part part : app.styles()) {
      write(json, part);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("targets");
    for (TargetCost target : app.targets()) {
      write(json, target);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, String build, AppFigures.Size size)
      throws IOException {
    json.writeFieldName(build);
    json.writeArray(new int[] {size.raw(), size.gzipped()}, 0, 2);
  }

  private static void write(JsonGenerator json, Part part) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", part.name());
    json.writeNumberField("bytes", part.bytes());
    json.writeStringField("browsers", String.join(", ", part.browsers()));
    json.writeArrayFieldStart("causes");
    for (Part.Cause cause : part.causes()) {
      int listed = Math.min(cause.chunks().size(), CHUNKS_PER_CAUSE);
      json.writeStartObject();
      json.writeStringField("reason", cause.reason());
      json.writeNumberField("count", cause.chunks().size());
      json.writeFieldName("chunks");
      json.writeArray(cause.places().toArray(String[]::new), 0, listed);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, TargetCost target) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", target.name());
    json.writeNumberField("polyfills", target.polyfills());
    json.writeNumberField("syntax", target.syntax());
    json.writeNumberField("alone", target.alone());
    json.writeNumberField("users", target.users());
    json.writeNumberField("engineUsers", target.engineUsers());
    json.writeNumberField("fetched", target.downloads().stream().mapToLong(Download::bytes).sum());
    json.writeArrayFieldStart("files");
    for (Download.File file :
        target.downloads().stream().flatMap(it -> it.files().stream()).toList()) {
      json.writeStartObject();
      json.writeStringField("name", file.path());
      json.writeFieldName("parts");
      json.writeArray(
          file.parts().stream().map(Part::name).toArray(String[]::new), 0, file.parts().size());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private void write(JsonGenerator json, String level, List<Problem> problems, Path shared)
      throws IOException {
    for (Problem problem : problems) {
      Path file = problem.file();
      json.writeStartObject();
      json.writeStringField("level", level);
      json.writeStringField("file", file == null ? "" : shown(file, shared));
      json.writeStringField(
          "position", problem.line() > 0 ? ":" + problem.line() + ":" + problem.column() : "");
      json.writeStringField("message", problem.message());
      json.writeStringField("excerpt", problem.excerpt());
      json.writeEndObject();
    }
  }

  /** For a single app this lies two levels up, since nearly every app's folder is called dist. */
  private Path sharedFolder() {
    Path shared =
        apps.keySet().stream()
            .findFirst()
            .map(app -> apps.size() > 1 ? parent(app) : parent(parent(app)))
            .orElse(Path.of("").toAbsolutePath());
    for (Path app : apps.keySet()) {
      while (!app.startsWith(shared) && !parent(shared).equals(shared)) {
        shared = parent(shared);
      }
    }
    return shared;
  }

  private static Path parent(Path path) {
    return Objects.requireNonNullElse(path.getParent(), path);
  }

  private static String shown(Path path, Path shared) {
    return (path.startsWith(shared) ? shared.relativize(path) : path)
        .toString()
        .replace(path.getFileSystem().getSeparator(), "/");
  }

  private static String lowerCase(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
