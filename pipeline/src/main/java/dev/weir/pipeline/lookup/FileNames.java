package dev.weir.pipeline.lookup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The names of an app's files, to be masked in its chunks. Bundlers put content hashes in names, so
 * one edit changes the text of every chunk that leads to it; masked, those chunks keep their keys.
 */
public final class FileNames {
  public static final FileNames NONE = new FileNames(List.of());

  private static final boolean[] IN_NAME =
      table("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.~$+@");
  private static final boolean[] BEFORE_NAME = table("/\"'`=(");
  private static final boolean[] AFTER_NAME = table("\"'`?#)\\ \r\n");

  private final Set<String> names = new HashSet<>();

  /** By the first two letters of an extension: rules out nearly every dot in a chunk. */
  private final boolean[] extensions = new boolean[1 << 14];

  /** The pairs of characters within such a dot and its letters, and those of the marker's end. */
  private final boolean[] clues = new boolean[1 << 14];

  /** Takes paths with {@code /} between their names. */
  public FileNames(Collection<String> paths) {
    this(paths, Mask.SHORTEST_STEM);
  }

  private FileNames(Collection<String> paths, int shortestStem) {
    for (String path : paths) {
      String name = path.substring(path.lastIndexOf('/') + 1);
      int dot = name.lastIndexOf('.');
      if (dot >= shortestStem && dot + 2 < name.length()) {
        names.add(name);
        extensions[pair(name.charAt(dot + 1), name.charAt(dot + 2))] = true;
        addClues(name.substring(dot, dot + 3));
      }
    }
    addClues(Mask.MARKER.substring(Mask.MARKER.length() - 3));
  }

  private void addClues(String three) {
    clues[pair(three.charAt(0), three.charAt(1))] = true;
    clues[pair(three.charAt(1), three.charAt(2))] = true;
  }

  /** Names to search for, also those that are too short to mask. */
  public static FileNames ofAnyLength(Collection<String> paths) {
    return new FileNames(paths, 1);
  }

  /** The names that stand in a UTF-8 text. */
  public Set<String> in(byte[] text) {
    Set<String> found = new HashSet<>();
    for (Scan scan = new Scan(text); scan.next(); ) {
      found.add(scan.name);
    }
    return found;
  }

  /** Replaces the names in a chunk's UTF-8 text with stand-ins of the same length. */
  Mask mask(byte[] text) {
    return names.isEmpty() ? Mask.none(text) : mask(text, new ArrayList<>());
  }

  /** The values that string literals of a chunk have once it is masked. */
  List<String> maskLike(Mask mask, List<String> values) {
    List<String> masked = new ArrayList<>();
    for (String value : values) {
      byte[] literal =
          mask(('"' + value + '"').getBytes(UTF_8), new ArrayList<>(mask.stems())).text();
      masked.add(new String(literal, 1, literal.length - 2, UTF_8));
    }
    return masked;
  }

  /** Adds the stems that it meets to those given. */
  private Mask mask(byte[] text, List<String> stems) {
    List<Edit> standIns = new ArrayList<>();
    Map<String, Integer> numbers = new HashMap<>();
    for (String stem : stems) {
      numbers.put(stem, numbers.size());
    }
    Scan scan = new Scan(text);
    while (scan.next()) {
      String stem = scan.name.substring(0, scan.name.lastIndexOf('.'));
      Integer number = numbers.putIfAbsent(stem, stems.size());
      if (number == null) {
        number = stems.size();
        stems.add(stem);
      }
      standIns.add(Mask.standIn(scan.start, stem.length(), number));
    }
    return standIns.isEmpty() || scan.metMarker || stems.size() > Mask.MOST_STEMS
        ? Mask.none(text)
        : new Mask(text, standIns, stems);
  }

  /** One pass over a text, from name to name. Every byte of a warm build goes through here. */
  private final class Scan {
    private final byte[] text;
    private int end;
    int start;
    String name = "";

    /** Whether the text has something that would be taken for a stand-in. */
    boolean metMarker;

    Scan(byte[] text) {
      this.text = text;
    }

    boolean next() {
      for (int at = nextCandidate(end); at >= 0; at = nextCandidate(end)) {
        start = at;
        end = at;
        while (start > 0 && IN_NAME[text[start - 1] & 0xff]) {
          start--;
        }
        while (end < text.length && IN_NAME[text[end] & 0xff]) {
          metMarker |= Mask.markerEndsAt(text, end++);
        }
        if (standsApart(text, start, end)) {
          name = new String(text, start, end - start, ISO_8859_1);
          if (names.contains(name)) {
            return true;
          }
        }
      }
      return false;
    }

    /** Of three characters, two are a pair at an even distance. Dots alone are too common. */
    private int nextCandidate(int from) {
      byte[] bytes = text;
      boolean[] known = clues;
      for (int i = from; i < bytes.length - 1; i += 2) {
        if (known[pair(bytes[i], bytes[i + 1])]) {
          for (int at = Math.max(from, i - 1); at <= i + 2 && at < bytes.length - 2; at++) {
            if (bytes[at] == Mask.MARKER_END
                || (bytes[at] == '.' && extensions[pair(bytes[at + 1], bytes[at + 2])])) {
              return at;
            }
          }
        }
      }
      return -1;
    }
  }

  private static boolean standsApart(byte[] text, int start, int end) {
    return start > 0
        && BEFORE_NAME[text[start - 1] & 0xff]
        && (end == text.length || AFTER_NAME[text[end] & 0xff]);
  }

  private static int pair(int first, int second) {
    return (first & 0x7f) << 7 | (second & 0x7f);
  }

  private static boolean[] table(String characters) {
    boolean[] table = new boolean[256];
    for (int i = 0; i < characters.length(); i++) {
      table[characters.charAt(i)] = true;
    }
    return table;
  }
}
