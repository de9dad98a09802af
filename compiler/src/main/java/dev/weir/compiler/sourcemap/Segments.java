package dev.weir.compiler.sourcemap;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The segments of a map, known by their numbers. A large chunk has a million, so they share one
 * array.
 */
final class Segments {
  /** The source or the name of a segment that has none, and the number of no segment. */
  static final int NONE = -1;

  private static final int WIDTH = 6;

  private int[] fields = {};
  private int count;
  private boolean sorted = true;

  /**
   * Reads the field {@code mappings}.
   *
   * @param sources how many the map lists; likewise names
   */
  static Segments decode(String mappings, int sources, int names) throws BrokenMapException {
    Segments all = new Segments();
    all.fields = new int[WIDTH * (mappings.length() / 5)];
    Vlq in = new Vlq(mappings);
    int line = 0;
    int[] last = new int[5];
    while (!in.atEnd()) {
      if (in.skip(';')) {
        line++;
        last[0] = 0;
      } else if (!in.skip(',')) {
        int given = 0;
        while (given < last.length && in.hasNumber()) {
          last[given++] += in.read();
        }
        int source = given > 1 ? last[1] : NONE;
        int name = given > 4 ? last[4] : NONE;
        if ((given > 1 && given < 4)
            || in.hasNumber()
            || (last[0] | last[1] | last[2] | last[3] | last[4]) < 0
            || source >= sources
            || name >= names) {
          throw new BrokenMapException("its mappings point at nothing");
        }
        all.add(line, last[0], source, last[2], last[3], name);
      }
    }
    return all;
  }

  /** Adds those of a section, given its place and how many sources and names come before its. */
  void addAll(Segments section, int line, int column, int sources, int names) {
    for (int i = 0; i < section.count; i++) {
      add(
          section.line(i) + line,
          section.column(i) + (section.line(i) == 0 ? column : 0),
          section.source(i) == NONE ? NONE : section.source(i) + sources,
          section.sourceLine(i),
          section.sourceColumn(i),
          section.name(i) == NONE ? NONE : section.name(i) + names);
    }
  }

  private void add(int line, int column, int source, int sourceLine, int sourceColumn, int name) {
    sorted &= count == 0 || !isAfter(count - 1, line, column);
    int at = WIDTH * count++;
    if (at == fields.length) {
      fields = Arrays.copyOf(fields, WIDTH * 2 * count);
    }
    fields[at] = line;
    fields[at + 1] = column;
    fields[at + 2] = source;
    fields[at + 3] = sourceLine;
    fields[at + 4] = sourceColumn;
    fields[at + 5] = name;
  }

  /** The same in the order of the chunk, which the format does not demand. */
  Segments sorted() {
    if (sorted) {
      return this;
    }
    Segments all = new Segments();
    IntStream.range(0, count)
        .boxed()
        .sorted(Comparator.comparingInt(this::line).thenComparingInt(this::column))
        .forEach(
            i -> all.add(line(i), column(i), source(i), sourceLine(i), sourceColumn(i), name(i)));
    return all;
  }

  /** The last one that begins at or before a place, on whichever line. They must be sorted. */
  int lastUpTo(int line, int column) {
    int low = 0;
    int high = count;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (isAfter(middle, line, column)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low - 1;
  }

  private boolean isAfter(int segment, int line, int column) {
    return line(segment) == line ? column(segment) > column : line(segment) > line;
  }

  int count() {
    return count;
  }

  int line(int segment) {
    return fields[WIDTH * segment];
  }

  int column(int segment) {
    return fields[WIDTH * segment + 1];
  }

  int source(int segment) {
    return fields[WIDTH * segment + 2];
  }

  int sourceLine(int segment) {
    return fields[WIDTH * segment + 3];
  }

  int sourceColumn(int segment) {
    return fields[WIDTH * segment + 4];
  }

  int name(int segment) {
    return fields[WIDTH * segment + 5];
  }
}
