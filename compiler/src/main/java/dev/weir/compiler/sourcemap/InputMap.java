package dev.weir.compiler.sourcemap;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The source map that came with a chunk. An index map is flattened. */
public final class InputMap {
  static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  final List<@Nullable String> sources = new ArrayList<>();
  final List<@Nullable Escaped> contents = new ArrayList<>();
  final List<@Nullable Escaped> names = new ArrayList<>();
  final List<Integer> ignored = new ArrayList<>();
  Segments segments = new Segments();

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
    byte[] file = start == 0 ? bytes : Arrays.copyOfRange(bytes, start, bytes.length);
    try (JsonParser json = JSON.createParser(file)) {
      json.nextToken();
      InputMap map = read(json, file, folder);
      map.segments = map.segments.sorted();
      return map;
    } catch (IOException e) {
      throw new BrokenMapException("it is not valid JSON");
    }
  }

  private static InputMap read(JsonParser json, byte[] file, String folder)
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
        case "sourcesContent" -> Escaped.readAll(json, file, map.contents);
        case "names" -> Escaped.readAll(json, file, map.names);
        case "ignoreList", "x_google_ignoreList" -> map.readIgnored(json);
        case "sections" -> sections = readSections(json, file, folder);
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
    map.segments = Segments.decode(mappings, map.sources.size(), map.names.size());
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

  private static InputMap readSections(JsonParser json, byte[] file, String folder)
      throws IOException, BrokenMapException {
    require(json.currentToken() == JsonToken.START_ARRAY, "its sections are not a list");
    InputMap whole = new InputMap();
    while (json.nextToken() == JsonToken.START_OBJECT) {
      InputMap part = new InputMap();
      int[] offset = new int[2];
      for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
        boolean object = json.nextToken() == JsonToken.START_OBJECT;
        if (field.equals("map")) {
          part = read(json, file, folder);
        } else if (field.equals("offset") && object) {
          for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            offset[key.equals("line") ? 0 : 1] = json.nextIntValue(0);
            json.skipChildren();
          }
        }
        json.skipChildren();
      }
      require((offset[0] | offset[1]) >= 0, "a section begins before the file");
      whole.append(part, offset[0], offset[1]);
    }
    return whole;
  }

  private void append(InputMap part, int line, int column) {
    segments.addAll(part.segments, line, column, sources.size(), names.size());
    part.ignored.forEach(source -> ignored.add(source + sources.size()));
    sources.addAll(part.sources);
    contents.addAll(part.contents);
    names.addAll(part.names);
  }

  private static void require(boolean condition, String reason) throws BrokenMapException {
    if (!condition) {
      throw new BrokenMapException(reason);
    }
  }
}
