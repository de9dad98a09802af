package dev.weir.compiler.sourcemap;

import static dev.weir.compiler.sourcemap.Segments.NONE;

import java.util.Arrays;

/** Writes the field {@code mappings}, from the start of the code to its end. */
final class MappingsWriter {
  /** Five numbers and a comma. */
  private static final int LONGEST_SEGMENT = 5 * Vlq.LONGEST + 1;

  private final Lines lines;
  private byte[] bytes = new byte[256];
  private int size;

  /** Each field is written as its difference from the one before. */
  private final int[] last = new int[5];

  private int line;
  private boolean inGap = true;

  MappingsWriter(String code) {
    lines = new Lines(code);
  }

  /** Says where the code comes from, from an offset on. */
  void add(int offset, int source, int sourceLine, int sourceColumn, int name) {
    if (source == NONE) {
      addGap(offset);
      return;
    }
    goTo(offset);
    begin(offset);
    field(1, source);
    field(2, sourceLine);
    field(3, sourceColumn);
    if (name != NONE) {
      field(4, name);
    }
    inGap = false;
  }

  /** Likewise, unless that is what the last segment says. */
  void addIfOther(int offset, int source, int sourceLine, int sourceColumn) {
    goTo(offset);
    if (inGap || source != last[1] || sourceLine != last[2] || sourceColumn != last[3]) {
      add(offset, source, sourceLine, sourceColumn, NONE);
    }
  }

  /** Says that it comes from nowhere. */
  void addGap(int offset) {
    goTo(offset);
    if (!inGap) {
      begin(offset);
      inGap = true;
    }
  }

  Escaped finish() {
    return new Escaped(bytes, 0, size);
  }

  private void goTo(int offset) {
    for (; lines.isBeyond(line, offset); line++) {
      makeRoom();
      bytes[size++] = ';';
      last[0] = 0;
      inGap = true;
    }
  }

  private void begin(int offset) {
    makeRoom();
    if (size > 0 && bytes[size - 1] != ';') {
      bytes[size++] = ',';
    }
    field(0, offset - lines.start(line));
  }

  private void field(int index, int value) {
    size = Vlq.write(value - last[index], bytes, size);
    last[index] = value;
  }

  private void makeRoom() {
    if (bytes.length - size < LONGEST_SEGMENT) {
      bytes = Arrays.copyOf(bytes, 2 * bytes.length);
    }
  }
}
