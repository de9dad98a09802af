package dev.weir.pipeline.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The ids by which error trackers pair a chunk with its source map. A chunk that weir writes has
 * another map than its input, and so needs another id.
 */
final class DebugIds {
  private static final String COMMENT = "//# debugId=";
  private static final List<String> MARKS = List.of(COMMENT, "sentry-dbid-");
  private static final Pattern ID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  /** Tools write theirs this near to one of the ends, unless a long list of imports comes first. */
  private static final int REACH = 512;

  private DebugIds() {}

  /**
   * The chunk's id, or empty. Without a map, one in the middle of the text is not worth a search.
   */
  static String in(byte[] chunk, boolean hasMap) {
    String text =
        hasMap || chunk.length <= 2 * REACH
            ? new String(chunk, ISO_8859_1)
            : new String(chunk, 0, REACH, ISO_8859_1)
                .concat(new String(chunk, chunk.length - REACH, REACH, ISO_8859_1));
    for (String mark : MARKS) {
      for (int at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
        Matcher id = ID.matcher(text).region(at + mark.length(), text.length());
        if (id.lookingAt()) {
          return id.group();
        }
      }
    }
    return "";
  }

  static String after(String old, String path, byte[] code) {
    return UUID.nameUUIDFromBytes(ChunkMaps.concat(code, old + path)).toString();
  }

  /** Ids are equally long, so no position moves. */
  static byte[] stamp(byte[] code, String old, String id) {
    return (new String(code, ISO_8859_1).replace(old, id) + COMMENT + id + "\n")
        .getBytes(ISO_8859_1);
  }
}
