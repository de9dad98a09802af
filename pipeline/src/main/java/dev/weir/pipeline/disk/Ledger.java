package dev.weir.pipeline.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.weir.event.BuildException;
import dev.weir.event.Problem;
import dev.weir.storage.Key;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The record of what weir wrote to a folder, kept in {@code .weir/record.json}.
 *
 * <p>Both maps go from a path to the fingerprints of the contents that weir may have left there,
 * with spaces between: one after a finished build, and more while one is being published.
 *
 * @param copy whether the folder was written with {@code --out}, and so keeps no originals
 * @param added the files that weir created
 * @param changed the files of the input that weir replaced in place
 */
public record Ledger(
    boolean copy, SortedMap<String, String> added, SortedMap<String, String> changed) {
  public static final String FOLDER = ".weir";
  public static final String FILE = FOLDER + "/record.json";
  static final String ORIGINALS = FOLDER + "/originals";

  private static final int VERSION = 1;
  private static final Ledger EMPTY =
      new Ledger(false, Collections.emptySortedMap(), Collections.emptySortedMap());

  /** The folder's record, or an empty one if it has none. */
  public static Ledger read(Path folder) {
    Path file = folder.resolve(FILE);
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return EMPTY;
    }
    try (JsonParser json = Json.FACTORY.createParser(Files.readAllBytes(file))) {
      return parse(json);
    } catch (JsonProcessingException e) {
      throw new BuildException(
          Problem.of(
              file,
              "is damaged or from a newer weir, so weir cannot tell its own files from yours."
                  + " Empty the folder and build it again."));
    } catch (IOException e) {
      throw Disk.failure(file, "read it", e);
    }
  }

  private static Ledger parse(JsonParser json) throws IOException {
    if (json.nextToken() != JsonToken.START_OBJECT
        || !"version".equals(json.nextFieldName())
        || json.nextIntValue(0) != VERSION
        || !"copy".equals(json.nextFieldName())) {
      throw new JsonParseException(json, "Unknown version");
    }
    boolean copy = json.nextToken() == JsonToken.VALUE_TRUE;
    return new Ledger(copy, parseFiles(json, "added"), parseFiles(json, "changed"));
  }

  private static SortedMap<String, String> parseFiles(JsonParser json, String field)
      throws IOException {
    if (!field.equals(json.nextFieldName()) || json.nextToken() != JsonToken.START_OBJECT) {
      throw new JsonParseException(json, "No list of files");
    }
    SortedMap<String, String> files = new TreeMap<>();
    for (String path = json.nextFieldName(); path != null; path = json.nextFieldName()) {
      String fingerprints = json.nextTextValue();
      if (fingerprints == null || !staysInside(path)) {
        throw new JsonParseException(json, "Not a file of this folder");
      }
      files.put(path, fingerprints);
    }
    return files;
  }

  /** Whether a path, with {@code /} between its names, names something within its folder. */
  static boolean staysInside(String path) {
    String framed = "/" + path.replace(File.separatorChar, '/') + "/";
    return !framed.contains("/../")
        && !framed.contains("/./")
        && !framed.contains("//")
        && path.indexOf('\0') < 0
        && (File.separatorChar == '/' || path.indexOf(':') < 0);
  }

  /**
   * Where the original of a changed file is kept. It is named after what replaced it, so a file
   * that the bundler has since written again has none, and is its own original.
   */
  public static String originalOf(String path, byte[] replacement) {
    MessageDigest digest = Key.newDigest();
    digest.update(path.getBytes(UTF_8));
    digest.update((byte) 0);
    return ORIGINALS + "/" + HexFormat.of().formatHex(digest.digest(replacement), 0, 16);
  }

  /** Where a copy of what replaced a page is kept, by which later edits can be told from weir's. */
  public static String copyOf(String path, String fingerprint) {
    return originalOf(path, ("copy " + fingerprint).getBytes(UTF_8));
  }

  /** Whether a file of the input holds what weir replaced it with. */
  public boolean isReplacement(Path folder, String path) {
    String fingerprints = changed.get(path);
    try {
      return fingerprints != null
          && lists(fingerprints, new Content.Copy(folder.resolve(path)).fingerprint());
    } catch (IOException unreadable) {
      return false;
    }
  }

  public boolean isEmpty() {
    return added.isEmpty() && changed.isEmpty();
  }

  /** The record that is true at every moment of the way from this one to the next. */
  Ledger during(Ledger next) {
    return new Ledger(next.copy, union(added, next.added), union(changed, next.changed));
  }

  private static SortedMap<String, String> union(
      SortedMap<String, String> old, SortedMap<String, String> next) {
    SortedMap<String, String> union = new TreeMap<>(old);
    next.forEach(
        (path, fingerprint) ->
            union.merge(path, fingerprint, (a, b) -> lists(a, b) ? a : a + " " + b));
    return union;
  }

  static boolean lists(String fingerprints, String fingerprint) {
    return (" " + fingerprints + " ").contains(" " + fingerprint + " ");
  }

  byte[] toBytes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator json = Json.FACTORY.createGenerator(bytes)) {
      json.writeStartObject();
      json.writeNumberField("version", VERSION);
      json.writeBooleanField("copy", copy);
      writeFiles(json, "added", added);
      writeFiles(json, "changed", changed);
      json.writeEndObject();
    }
    return bytes.toByteArray();
  }

  private static void writeFiles(JsonGenerator json, String field, Map<String, String> files)
      throws IOException {
    json.writeObjectFieldStart(field);
    for (Map.Entry<String, String> file : files.entrySet()) {
      json.writeStringField(file.getKey(), file.getValue());
    }
    json.writeEndObject();
  }

  private static final class Json {
    static final JsonFactory FACTORY =
        JsonFactory.builder().disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES).build();
  }
}
