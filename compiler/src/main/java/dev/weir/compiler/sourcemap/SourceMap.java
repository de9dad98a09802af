package dev.weir.compiler.sourcemap;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The way from a compiled chunk back to its input, and through the input's map to the author. */
public final class SourceMap {
  private final String code;
  private final int[] mappings;
  private final String source;
  private final Lines sourceLines;

  /** Maps some code that has come from the source character by character. */
  private interface Stretch {
    void map(int inCode, int start, int end, MappingsWriter out);
  }

  /**
   * Takes pairs of an offset in the code, ascending, and its offset in the source. Where two
   * neighbours are equally far apart in both, what lies between them counts as a copy.
   */
  public SourceMap(String code, int[] mappings, String source) {
    this.code = code;
    this.mappings = mappings;
    this.source = source;
    sourceLines = new Lines(source);
  }

  /** An unnamed map that ends at the input itself, which has the given URL. */
  public byte[] toInput(String sourceUrl) {
    return write(
        List.of(sourceUrl),
        List.of(Escaped.of(source)),
        List.of(),
        List.of(),
        encode(this::mapTokens));
  }

  /** An unnamed map that goes on through the input's. */
  public byte[] through(InputMap input) {
    Escaped composed =
        encode((inCode, start, end, out) -> mapSegments(input.segments, inCode, start, end, out));
    return write(input.sources, input.contents, input.names, input.ignored, composed);
  }

  /** Completes a map. Its file's name comes last, since it changes when nothing else does. */
  public static byte[] named(String file, byte[] unnamed) {
    byte[] opening = opening(file, "").getBytes(UTF_8);
    return ByteBuffer.allocate(opening.length + unnamed.length - 1)
        .put(opening)
        .put(unnamed, 1, unnamed.length - 1)
        .array();
  }

  /**
   * What names a map, in the place of its opening brace.
   *
   * @param debugId under which error trackers know it, or empty
   */
  public static String opening(String file, String debugId) {
    String name = new String(JsonStringEncoder.getInstance().quoteAsString(file));
    return "{\"version\":3,\"file\":\""
        + name
        + "\","
        + (debugId.isEmpty()
            ? ""
            : "\"debugId\":\"" + debugId + "\",\"debug_id\":\"" + debugId + "\",");
  }

  private Escaped encode(Stretch stretch) {
    MappingsWriter out = new MappingsWriter(code);
    for (int i = 0; i < mappings.length; i += 2) {
      int inCode = mappings[i];
      int start = mappings[i + 1];
      boolean isLast = i + 2 == mappings.length;
      // Of the nodes that begin at one place, the last is the innermost.
      if (!isLast && mappings[i + 2] == inCode) {
        continue;
      }
      if (start < 0) {
        out.addGap(inCode);
      } else {
        boolean isCopy = !isLast && mappings[i + 3] - start == mappings[i + 2] - inCode;
        stretch.map(inCode, start, isCopy ? mappings[i + 3] : start + 1, out);
      }
    }
    return out.finish();
  }

  /** Maps each place where a node may begin. A few more, within strings, cost less than a parse. */
  private void mapTokens(int inCode, int start, int end, MappingsWriter out) {
    int line = sourceLines.line(start);
    for (int at = start; at < Math.min(end, source.length()); at++) {
      line += sourceLines.isBeyond(line, at) ? 1 : 0;
      int column = at - sourceLines.start(line);
      if (at == start || column == 0 || beginsToken(at)) {
        out.add(inCode + at - start, 0, line, column, Segments.NONE);
      }
    }
  }

  private boolean beginsToken(int offset) {
    char c = source.charAt(offset);
    return Character.isJavaIdentifierPart(c)
        ? !Character.isJavaIdentifierPart(source.charAt(offset - 1))
        : "([{\"'`!~+-/#".indexOf(c) >= 0;
  }

  private void mapSegments(Segments input, int inCode, int start, int end, MappingsWriter out) {
    int line = sourceLines.line(start);
    int column = start - sourceLines.start(line);
    int first = input.lastUpTo(line, column);
    if (first == Segments.NONE || input.line(first) != line) {
      out.addGap(inCode);
    } else if (input.column(first) == column) {
      copy(input, first, inCode, out);
    } else {
      out.addIfOther(
          inCode, input.source(first), input.sourceLine(first), input.sourceColumn(first));
    }
    for (int next = first + 1; next < input.count(); next++) {
      int offset = sourceLines.offset(input.line(next), input.column(next));
      if (offset >= end) {
        break;
      }
      copy(input, next, inCode + offset - start, out);
    }
  }

  private static void copy(Segments input, int segment, int inCode, MappingsWriter out) {
    out.add(
        inCode,
        input.source(segment),
        input.sourceLine(segment),
        input.sourceColumn(segment),
        input.name(segment));
  }

  private static byte[] write(
      List<? extends @Nullable String> sources,
      List<? extends @Nullable Escaped> contents,
      List<? extends @Nullable Escaped> names,
      List<Integer> ignored,
      Escaped mappings) {
    int length = mappings.length();
    for (Escaped content : contents) {
      length += content == null ? 0 : content.length();
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(length + length / 8 + 512);
    try (JsonGenerator json = InputMap.JSON.createGenerator(bytes)) {
      json.writeStartObject();
      json.writeArrayFieldStart("sources");
      for (String url : sources) {
        json.writeString(url);
      }
      json.writeEndArray();
      if (contents.stream().anyMatch(Objects::nonNull)) {
        writeList(json, "sourcesContent", contents);
      }
      writeList(json, "names", names);
      if (!ignored.isEmpty()) {
        json.writeFieldName("ignoreList");
        json.writeArray(ignored.stream().mapToInt(i -> i).toArray(), 0, ignored.size());
      }
      json.writeFieldName("mappings");
      mappings.writeTo(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void writeList(
      JsonGenerator json, String field, List<? extends @Nullable Escaped> strings)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (Escaped string : strings) {
      if (string == null) {
        json.writeNull();
      } else {
        string.writeTo(json);
      }
    }
    json.writeEndArray();
  }
}
