package dev.weir.compiler.sourcemap;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.weir.compiler.sourcemap.InputMap.Segment;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The way from a compiled chunk back to its input, and through the input's map to the author. */
public final class SourceMap {
  private final String code;
  private final int[] mappings;
  private final String source;

  /** Takes pairs of an offset in the code, ascending, and its offset in the source. */
  public SourceMap(String code, int[] mappings, String source) {
    this.code = code;
    this.mappings = mappings;
    this.source = source;
  }

  /** An unnamed map that ends at the input itself, which has the given URL. */
  public byte[] toInput(String sourceUrl) {
    return write(List.of(sourceUrl), List.of(source), List.of(), List.of(), encode(null));
  }

  /** An unnamed map that goes on through the input's. */
  public byte[] through(InputMap input) {
    return write(input.sources, input.contents, input.names, input.ignored, encode(input));
  }

  /** Completes a map. Its file's name comes last, since it changes when nothing else does. */
  public static byte[] named(String file, byte[] unnamed) {
    return named(file, "", unnamed);
  }

  /** With the id under which error trackers know it, unless that is empty. */
  public static byte[] named(String file, String debugId, byte[] unnamed) {
    ByteArrayOutputStream map = new ByteArrayOutputStream(unnamed.length + 2 * file.length() + 32);
    map.writeBytes("{\"version\":3,\"file\":\"".getBytes(UTF_8));
    map.writeBytes(JsonStringEncoder.getInstance().quoteAsUTF8(file));
    map.writeBytes("\",".getBytes(UTF_8));
    if (!debugId.isEmpty()) {
      map.writeBytes(
          ("\"debugId\":\"" + debugId + "\",\"debug_id\":\"" + debugId + "\",").getBytes(UTF_8));
    }
    map.write(unnamed, 1, unnamed.length - 1);
    return map.toByteArray();
  }

  private String encode(@Nullable InputMap input) {
    Lines codeLines = new Lines(code);
    Lines sourceLines = new Lines(source);
    Encoder out = new Encoder();
    for (int i = 0; i < mappings.length; i += 2) {
      // Of the nodes that begin at one place, the last is the innermost.
      if (i + 2 < mappings.length && mappings[i + 2] == mappings[i]) {
        continue;
      }
      Segment origin = null;
      boolean exact = false;
      if (mappings[i + 1] >= 0) {
        int line = sourceLines.line(mappings[i + 1]);
        int column = mappings[i + 1] - sourceLines.start(line);
        origin =
            input == null
                ? new Segment(line, column, 0, line, column, -1)
                : input.find(line, column);
        exact = origin != null && origin.column() == column;
      }
      int line = codeLines.line(mappings[i]);
      out.add(line, mappings[i] - codeLines.start(line), origin, exact);
    }
    return out.text.toString();
  }

  private static byte[] write(
      List<? extends @Nullable String> sources,
      List<? extends @Nullable String> contents,
      List<? extends @Nullable String> names,
      List<Integer> ignored,
      String mappings) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = InputMap.JSON.createGenerator(bytes)) {
      json.writeStartObject();
      writeStrings(json, "sources", sources);
      if (contents.stream().anyMatch(Objects::nonNull)) {
        writeStrings(json, "sourcesContent", contents);
      }
      writeStrings(json, "names", names);
      if (!ignored.isEmpty()) {
        json.writeFieldName("ignoreList");
        json.writeArray(ignored.stream().mapToInt(i -> i).toArray(), 0, ignored.size());
      }
      json.writeStringField("mappings", mappings);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void writeStrings(
      JsonGenerator json, String field, List<? extends @Nullable String> strings)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (String string : strings) {
      json.writeString(string);
    }
    json.writeEndArray();
  }

  /** Writes each field of a segment as its difference from the one before. */
  private static final class Encoder {
    final StringBuilder text = new StringBuilder();
    private final int[] last = new int[5];
    private int line;
    private boolean lineIsEmpty = true;
    private @Nullable Segment lastOrigin;

    void add(int atLine, int column, @Nullable Segment origin, boolean named) {
      for (; line < atLine; line++) {
        text.append(';');
        last[0] = 0;
        lineIsEmpty = true;
        lastOrigin = null;
      }
      if (!named && Objects.equals(origin, lastOrigin)) {
        return;
      }
      text.append(lineIsEmpty ? "" : ",");
      lineIsEmpty = false;
      lastOrigin = origin;
      field(0, column);
      if (origin != null) {
        field(1, origin.source());
        field(2, origin.sourceLine());
        field(3, origin.sourceColumn());
        if (named && origin.name() >= 0) {
          field(4, origin.name());
        }
      }
    }

    private void field(int index, int value) {
      Vlq.write(text, value - last[index]);
      last[index] = value;
    }
  }
}
