package dev.weir.pipeline.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.weir.compiler.chunk.ByteSearch;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * The ids by which error trackers pair a chunk with its source map. A chunk that weir writes has
 * another map than its input, and so needs another id.
 */
final class DebugIds {
  private static final String COMMENT = "//# debugId=";
  private static final List<Mark> MARKS =
      List.of(new Mark(COMMENT, '#'), new Mark("sentry-dbid-", '-'));
  private static final int ID_LENGTH = 36;
  private static final Pattern ID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  /** Tools write theirs this near to one of the ends, unless a long list of imports comes first. */
  private static final int REACH = 512;

  /** What stands before an id, and a character of it that code seldom has. */
  private record Mark(String text, char rare) {
    String idIn(byte[] chunk, int from, int to) {
      for (int at = ByteSearch.next(chunk, from, to, rare);
          at < to;
          at = ByteSearch.next(chunk, at + 1, to, rare)) {
        int start = at - text.indexOf(rare);
        int end = start + text.length();
        if (start >= 0 && end + ID_LENGTH <= chunk.length && standsAt(chunk, start)) {
          String id = new String(chunk, end, ID_LENGTH, ISO_8859_1);
          if (ID.matcher(id).matches()) {
            return id;
          }
        }
      }
      return "";
    }

    private boolean standsAt(byte[] chunk, int start) {
      for (int i = 0; i < text.length(); i++) {
        if (chunk[start + i] != text.charAt(i)) {
          return false;
        }
      }
      return true;
    }
  }

  private DebugIds() {}

  /**
   * The chunk's id, or empty. Without a map, one in the middle of the text is not worth a search.
   */
  static String in(byte[] chunk, boolean hasMap) {
    int headEnd = hasMap ? chunk.length : Math.min(chunk.length, REACH);
    int tailStart = Math.max(headEnd, chunk.length - REACH);
    for (Mark mark : MARKS) {
      String inHead = mark.idIn(chunk, 0, headEnd);
      String id = inHead.isEmpty() ? mark.idIn(chunk, tailStart, chunk.length) : inHead;
      if (!id.isEmpty()) {
        return id;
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
