package dev.weir.pipeline.pages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weir.pipeline.site.AppUrls;
import dev.weir.pipeline.urls.Resolved;
import dev.weir.pipeline.urls.Urls;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Entries whose tags have {@code integrity}. Browsers check only the file that a tag names, so a
 * wrapper would end the check. These entries import the modern polyfills in a first line of their
 * own.
 */
final class CheckedEntries {
  private static final String MAP_COMMENT = "//# sourceMappingURL=";
  private static final String BASE64 = ";base64,";
  private static final String BYTE_ORDER_MARK = "\u00ef\u00bb\u00bf";

  /** In an index map. Within a source's text these quotes would be escaped. */
  private static final Pattern SECTION =
      Pattern.compile("(\"offset\"\\s*:\\s*\\{[^{}]*?\"line\"\\s*:\\s*)(\\d{1,10})");

  private final Assets assets;
  private final AppUrls urls;
  private final Function<String, byte[]> reader;
  private final Map<String, Set<String>> statements = new TreeMap<>();

  CheckedEntries(Assets assets, AppUrls urls, Function<String, byte[]> reader) {
    this.assets = assets;
    this.urls = urls;
    this.reader = reader;
  }

  void beginWith(String file, String statement) {
    statements.computeIfAbsent(file, _ -> new LinkedHashSet<>()).add(statement);
  }

  /** Changes the entries and their source maps, once every page has had its say. */
  void write() {
    statements.forEach(
        (file, first) -> {
          String code = withMapShifted(file, text(file));
          code = code.startsWith(BYTE_ORDER_MARK) ? code.substring(BYTE_ORDER_MARK.length()) : code;
          code = code.startsWith("#!") ? "//" + code.substring(2) : code;
          assets.put(file, (String.join("", first) + "\n" + code).getBytes(ISO_8859_1));
        });
  }

  private String withMapShifted(String file, String code) {
    int comment = code.lastIndexOf(MAP_COMMENT);
    String url = comment < 0 ? "" : code.substring(comment + MAP_COMMENT.length()).strip();
    if (url.startsWith("data:") && url.contains(BASE64)) {
      int start = code.indexOf(BASE64, comment) + BASE64.length();
      try {
        String map =
            new String(Base64.getDecoder().decode(code.substring(start).strip()), ISO_8859_1);
        return code.substring(0, start) + Base64.getEncoder().encodeToString(shifted(map));
      } catch (IllegalArgumentException broken) {
        return code;
      }
    }
    // A map with no comment, for error trackers alone, lies beside its chunk.
    String beside = file + ".map";
    Resolved named =
        urls.resolve(
            AppUrls.locationOf(file), url.isEmpty() ? Urls.encode(Urls.name(beside)) : url);
    if (assets.get(beside) != null || named.kind() == Resolved.Kind.FILE) {
      String map = assets.get(beside) != null ? beside : named.file();
      assets.put(map, shifted(text(map)));
    }
    return code;
  }

  /** The map with one more line at its start. */
  private static byte[] shifted(String map) {
    if (SECTION.matcher(map).find()) {
      return SECTION
          .matcher(map)
          .replaceAll(it -> it.group(1) + (Long.parseLong(it.group(2)) + 1))
          .getBytes(ISO_8859_1);
    }
    Matcher mappings = Pattern.compile("\"mappings\"\\s*:\\s*\"").matcher(map);
    return mappings.replaceFirst("$0;").getBytes(ISO_8859_1);
  }

  /** A char for each byte, since only ASCII is sought or added. */
  private String text(String file) {
    byte[] changed = assets.get(file);
    return new String(changed != null ? changed : reader.apply(file), ISO_8859_1);
  }
}
