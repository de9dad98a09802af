package dev.weir.pipeline.explain;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.weir.compiler.chunk.Lowering;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.config.ConfigException;
import dev.weir.config.json.Json;
import dev.weir.pipeline.explain.Reasons.Build;
import dev.weir.pipeline.explain.Reasons.Transform;
import dev.weir.pipeline.polyfill.Polyfills.Cause;
import dev.weir.pipeline.polyfill.Polyfills.Part;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The stored form of {@link Reasons}. Chunks are numbered, and each cause is told once. */
public final class CausesFile {
  public static final String PATH = ".weir/causes.json";

  private static final int VERSION = 1;
  private static final JsonFactory JSON = new JsonFactory();

  private final Map<String, Integer> chunkNumbers = new LinkedHashMap<>();
  private final JsonGenerator out;

  private CausesFile(JsonGenerator out) {
    this.out = out;
  }

  public static byte[] write(Reasons explanation) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = JSON.createGenerator(bytes)) {
      new CausesFile(out).writeAll(explanation);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private void writeAll(Reasons explanation) throws IOException {
    out.writeStartObject();
    out.writeNumberField("version", VERSION);
    out.writeArrayFieldStart("builds");
    for (Build build : explanation.builds()) {
      writeBuild(build);
    }
    out.writeEndArray();
    out.writeObjectFieldStart("polyfills");
    for (Map.Entry<String, List<Part>> file : explanation.polyfills().entrySet()) {
      out.writeObjectFieldStart(file.getKey());
      writeParts(file.getValue());
      out.writeEndObject();
    }
    out.writeEndObject();
    out.writeArrayFieldStart("downloads");
    for (Reasons.Download download : explanation.downloads()) {
      writeDownload(download);
    }
    out.writeEndArray();
    out.writeArrayFieldStart("styles");
    for (Reasons.Style style : explanation.styles()) {
      out.writeStartObject();
      out.writeStringField("name", style.name());
      writeStrings("browsers", style.browsers());
      writeStrings("places", style.places());
      out.writeEndObject();
    }
    out.writeEndArray();
    writeStrings("chunks", chunkNumbers.keySet());
    out.writeEndObject();
  }

  private void writeBuild(Build build) throws IOException {
    out.writeStartObject();
    out.writeBooleanField("legacy", build.legacy());
    out.writeStringField("targets", build.targets());
    out.writeBooleanField("loose", build.lowering().loose());
    out.writeBooleanField("spec", build.lowering().spec());
    writeStrings("lowered", build.lowering().syntax().stream().map(Syntax::id).toList());
    out.writeArrayFieldStart("transforms");
    for (Transform transform : build.transforms()) {
      out.writeStartObject();
      out.writeStringField("name", transform.syntax().id());
      writeStrings("browsers", transform.browsers());
      writeChunks("chunks", transform.chunks());
      out.writeEndObject();
    }
    out.writeEndArray();
    out.writeEndObject();
  }

  private void writeDownload(Reasons.Download download) throws IOException {
    out.writeStartObject();
    out.writeStringField("target", download.target());
    out.writeBooleanField("legacy", download.legacy());
    out.writeArrayFieldStart("files");
    for (Reasons.File file : download.files()) {
      out.writeStartObject();
      out.writeStringField("path", file.path());
      out.writeNumberField("bytes", file.bytes());
      writeStrings("parts", file.parts());
      out.writeEndObject();
    }
    out.writeEndArray();
    out.writeEndObject();
  }

  private void writeParts(List<Part> parts) throws IOException {
    Map<String, Cause> causes = new LinkedHashMap<>();
    out.writeArrayFieldStart("parts");
    for (Part part : parts) {
      out.writeStartObject();
      out.writeStringField("name", part.name());
      out.writeNumberField("bytes", part.bytes());
      writeStrings("browsers", part.browsers());
      out.writeArrayFieldStart("causes");
      for (Cause cause : part.causes()) {
        out.writeString(cause.reason());
        causes.put(cause.reason(), cause);
      }
      out.writeEndArray();
      out.writeEndObject();
    }
    out.writeEndArray();
    out.writeObjectFieldStart("causes");
    for (Cause cause : causes.values()) {
      writeChunks(cause.reason(), cause.chunks());
    }
    out.writeEndObject();
    out.writeObjectFieldStart("offsets");
    for (Cause cause : causes.values()) {
      out.writeFieldName(cause.reason());
      out.writeArray(
          cause.offsets().stream().mapToInt(offset -> offset).toArray(), 0, cause.offsets().size());
    }
    out.writeEndObject();
  }

  private void writeStrings(String field, Collection<String> strings) throws IOException {
    out.writeArrayFieldStart(field);
    for (String string : strings) {
      out.writeString(string);
    }
    out.writeEndArray();
  }

  private void writeChunks(String field, List<String> paths) throws IOException {
    out.writeArrayFieldStart(field);
    for (String path : paths) {
      chunkNumbers.putIfAbsent(path, chunkNumbers.size());
      out.writeNumber(chunkNumbers.getOrDefault(path, 0));
    }
    out.writeEndArray();
  }

  /**
   * Reads what {@link #write} wrote.
   *
   * @throws ConfigException if it is damaged, or from a newer weir
   */
  public static Reasons read(byte[] bytes, Path folder) {
    Json file = Json.parse(new String(bytes, UTF_8), folder.resolve(PATH).toString(), folder);
    if (field(file, "version").number("version") != VERSION) {
      throw damaged(file);
    }
    List<String> chunks = strings(file, "chunks");
    Map<String, List<Part>> polyfills = new LinkedHashMap<>();
    field(file, "polyfills")
        .members("polyfills")
        .forEach((path, parts) -> polyfills.put(path, readParts(parts, chunks)));
    return new Reasons(
        field(file, "builds").oneOrMany().stream().map(build -> readBuild(build, chunks)).toList(),
        polyfills,
        optional(file, "downloads").stream().map(CausesFile::readDownload).toList(),
        optional(file, "styles").stream()
            .map(
                it ->
                    new Reasons.Style(
                        field(it, "name").string("name"),
                        strings(it, "browsers"),
                        strings(it, "places")))
            .toList());
  }

  private static Reasons.Download readDownload(Json download) {
    return new Reasons.Download(
        field(download, "target").string("target"),
        field(download, "legacy").bool("legacy"),
        field(download, "files").oneOrMany().stream()
            .map(
                it ->
                    new Reasons.File(
                        field(it, "path").string("path"),
                        (int) field(it, "bytes").number("bytes"),
                        strings(it, "parts")))
            .toList());
  }

  private static Cause readCause(Json file, String reason, List<String> chunks) {
    List<String> paths = paths(field(field(file, "causes"), reason), chunks);
    List<Integer> offsets =
        optional(file, "offsets").stream()
            .flatMap(all -> optional(all, reason).stream())
            .map(it -> (int) it.number("an offset"))
            .toList();
    return new Cause(
        reason,
        paths,
        offsets.size() == paths.size() ? offsets : Collections.nCopies(paths.size(), -1));
  }

  /** Files of the first release lack some fields. */
  private static List<Json> optional(Json object, String name) {
    Json value = object.get(name);
    return value == null ? List.of() : value.oneOrMany();
  }

  private static Build readBuild(Json build, List<String> chunks) {
    Set<Syntax> lowered = EnumSet.noneOf(Syntax.class);
    field(build, "lowered").oneOrMany().forEach(id -> lowered.add(syntax(id)));
    return new Build(
        field(build, "legacy").bool("legacy"),
        field(build, "targets").string("targets"),
        new Lowering(
            lowered, field(build, "loose").bool("loose"), field(build, "spec").bool("spec")),
        field(build, "transforms").oneOrMany().stream()
            .map(
                item ->
                    new Transform(
                        syntax(field(item, "name")),
                        strings(item, "browsers"),
                        paths(field(item, "chunks"), chunks)))
            .toList());
  }

  private static List<Part> readParts(Json file, List<String> chunks) {
    return field(file, "parts").oneOrMany().stream()
        .map(
            part ->
                new Part(
                    field(part, "name").string("name"),
                    (int) field(part, "bytes").number("bytes"),
                    strings(part, "browsers"),
                    strings(part, "causes").stream()
                        .map(cause -> readCause(file, cause, chunks))
                        .toList()))
        .toList();
  }

  private static List<String> paths(Json numbers, List<String> chunks) {
    return numbers.oneOrMany().stream()
        .map(
            item -> {
              int number = (int) item.number("a chunk");
              if (number < 0 || number >= chunks.size()) {
                throw damaged(item);
              }
              return chunks.get(number);
            })
        .toList();
  }

  private static Syntax syntax(Json id) {
    return Syntax.withId(String.valueOf(id.value())).orElseThrow(() -> damaged(id));
  }

  private static List<String> strings(Json object, String name) {
    return field(object, name).strings(name);
  }

  private static Json field(Json object, String name) {
    Json value = object.get(name);
    if (value == null) {
      throw damaged(object);
    }
    return value;
  }

  private static ConfigException damaged(Json place) {
    return place.error("this file is damaged or from a newer weir. Build the app again.");
  }
}
