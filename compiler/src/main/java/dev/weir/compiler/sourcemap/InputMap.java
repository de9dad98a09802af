package dev.weir.compiler.sourcemap;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The source map that came with a chunk, ready for look-ups. An index map is flattened. */
public final class InputMap {
  static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  /** A segment: where it is in the chunk, and what it stands for; -1 where it says nothing. */
  public record Segment(
      int line, int column, int source, int sourceLine, int sourceColumn, int name)
      implements Comparable<Segment> {
    @Override
    public int compareTo(Segment other) {
      return line != other.line
          ? Integer.compare(line, other.line)
          : Integer.compare(column, other.column);
    }
  }

  public final List<@Nullable String> sources = new ArrayList<>();
  final List<@Nullable String> contents = new ArrayList<>();
  final List<@Nullable String> names = new ArrayList<>();
  public final List<Integer> ignored = new ArrayList<>();
  private final List<Segment> segments = new ArrayList<>();

  private InputMap() {}

  /**
   * Reads a map.
   *
   * @param folder the way from the new map's folder to this one's: empty, or ending in {@code /}
   */
  public static InputMap parse(byte[] bytes, String folder) throws BrokenMapException {
    // A map may begin with a line that keeps it from being run as a script.
    int start = 0;
    if (bytes.length > 3 && bytes[0] == ')' && bytes[1] == ']' && bytes[2] == '}') {
      while (start < bytes.length && bytes[start] != '\n') {
        start++;
      }
    }
    try (JsonParser json = JSON.createParser(bytes, start, bytes.length - start)) {
      json.nextToken();
      InputMap map = read(json, folder);
      map.segments.sort(null);
      return map;
    } catch (IOException e) {
      throw new BrokenMapException("it is not valid JSON");
    }
  }

  /** The last segment of the line that begins at or before the column, if it has a source. */
  public @Nullable Segment find(int line, int column) {
    int low = 0;
    int high = segments.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      Segment segment = segments.get(middle);
      if (segment.line < line || (segment.line == line && segment.column <= column)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    Segment found = low == 0 ? null : segments.get(low - 1);
    return found != null && found.line == line && found.source >= 0 ? found : null;
  }

  private static InputMap read(JsonParser json, String folder)
      throws IOException, BrokenMapException {
    require(json.currentToken() == JsonToken.START_OBJECT, "it is not a JSON object");
    InputMap map = new InputMap();
    InputMap sections = null;
    String mappings = null;
    String root = "";
    for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
      json.nextToken();
      switch (field) {
        case "version" -> require(json.getValueAsInt() == 3, "it is not of version 3");
        case "sourceRoot" -> root = Objects.requireNonNullElse(json.getValueAsString(), "");
        case "mappings" -> mappings = json.getValueAsString();
        case "sources" -> readStrings(json, map.sources);
        case "sourcesContent" -> readStrings(json, map.contents);
        case "names" -> readStrings(json, map.names);
        case "ignoreList", "x_google_ignoreList" -> map.readIgnored(json);
        case "sections" -> sections = readSections(json, folder);
        default -> {}
      }
      json.skipChildren();
    }
    if (sections != null) {
      return sections;
    }
    if (mappings == null) {
      throw new BrokenMapException("it has no mappings");
    }
    map.decode(mappings);
    map.locateSources(root.isEmpty() || root.endsWith("/") ? root : root + "/", folder);
    return map;
  }

  private void locateSources(String root, String folder) {
    for (int i = 0; i < sources.size(); i++) {
      String source = sources.get(i);
      if (source != null) {
        String rooted = root + source;
        int colon = rooted.indexOf(':');
        boolean absolute =
            rooted.startsWith("/") || (colon > 0 && rooted.lastIndexOf('/', colon) < 0);
        sources.set(i, absolute ? rooted : folder + rooted);
      }
    }
    while (contents.size() < sources.size()) {
      contents.add(null);
    }
    contents.subList(sources.size(), contents.size()).clear();
  }

  private static void readStrings(JsonParser json, List<@Nullable String> into) throws IOException {
    if (json.currentToken() == JsonToken.START_ARRAY) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        into.add(json.getValueAsString());
        json.skipChildren();
      }
    }
  }

  private void readIgnored(JsonParser json) throws IOException {
    ignored.clear();
    if (json.currentToken() == JsonToken.START_ARRAY) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        ignored.add(json.getValueAsInt());
        json.skipChildren();
      }
    }
  }

  private static InputMap readSections(JsonParser json, String folder)
      throws IOException, BrokenMapException {
    require(json.currentToken() == JsonToken.START_ARRAY, "its sections are not a list");
    InputMap whole = new InputMap();
    while (json.nextToken() == JsonToken.START_OBJECT) {
      InputMap part = new InputMap();
      int[] offset = new int[2];
      for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
        boolean object = json.nextToken() == JsonToken.START_OBJECT;
        if (field.equals("map")) {
          part = read(json, folder);
        } else if (field.equals("offset") && object) {
          for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            offset[key.equals("line") ? 0 : 1] = json.nextIntValue(0);
            json.skipChildren();
          }
        }
        json.skipChildren();
      }
      whole.append(part, offset[0], offset[1]);
    }
    return whole;
  }

  private void append(InputMap part, int line, int column) {
    for (Segment s : part.segments) {
      segments.add(
          new Segment(
              s.line + line,
              s.column + (s.line == 0 ? column : 0),
              s.source < 0 ? -1 : s.source + sources.size(),
              s.sourceLine,
              s.sourceColumn,
              s.name < 0 ? -1 : s.name + names.size()));
    }
    part.ignored.forEach(source -> ignored.add(source + sources.size()));
    sources.addAll(part.sources);
    contents.addAll(part.contents);
    names.addAll(part.names);
  }

  private void decode(String mappings) throws BrokenMapException {
    Vlq in = new Vlq(mappings);
    int line = 0;
    int[] fields = new int[5];
    while (!in.atEnd()) {
      if (in.skip(';')) {
        line++;
        fields[0] = 0;
      } else if (!in.skip(',')) {
        int count = 0;
        while (count < fields.length && in.hasNumber()) {
          fields[count++] += in.read();
        }
        require(
            (count == 1 || count >= 4) && !in.hasNumber() && allPresent(fields, count),
            "its mappings point at nothing");
        segments.add(
            new Segment(
                line,
                fields[0],
                count > 1 ? fields[1] : -1,
                fields[2],
                fields[3],
                count > 4 ? fields[4] : -1));
      }
    }
  }

  private boolean allPresent(int[] fields, int count) {
    return (fields[0] | fields[1] | fields[2] | fields[3] | fields[4]) >= 0
        && (count < 4 || fields[1] < sources.size())
        && (count < 5 || fields[4] < names.size());
  }

  private static void require(boolean condition, String reason) throws BrokenMapException {
    if (!condition) {
      throw new BrokenMapException(reason);
    }
  }
}
