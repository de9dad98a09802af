package dev.weir.compiler.css.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Prints rules, one to a line, and notes where each came from. It writes UTF-8 at once, since one
 * odd character would double a string of megabytes.
 */
public final class SheetPrinter {
  private static final String CHARSET = "@charset \"UTF-8\";";
  private static final int BLOCK = 1 << 16;
  private static final int[] NO_MAPPINGS = {};

  private final boolean maps;
  private final List<ByteBuffer> full = new ArrayList<>(0);
  private byte[] bytes;
  private int earlier;
  private int size;
  private int characters;
  private int[] mappings = NO_MAPPINGS;
  private int mapped;

  /** Takes whether to note {@link #mappings}, and a guess at the number of bytes. */
  public SheetPrinter(boolean maps, int capacity) {
    this.maps = maps;
    bytes = new byte[capacity];
  }

  public static String text(List<Rule> rules) {
    SheetPrinter printer = new SheetPrinter(false, 128);
    rules.forEach(printer::print);
    return new String(printer.after(""), UTF_8);
  }

  /** As a file, which names its encoding unless it is ASCII. */
  public byte[] utf8() {
    return after(start());
  }

  private String start() {
    return earlier + size == characters ? "" : CHARSET;
  }

  private byte[] after(String ascii) {
    ByteBuffer all =
        ByteBuffer.allocate(Math.addExact(earlier, size + ascii.length()))
            .put(ascii.getBytes(UTF_8));
    for (ByteBuffer block : full) {
      all.put(block.duplicate());
    }
    return all.put(bytes, 0, size).array();
  }

  /** Pairs of an offset in the file's text and its offset in the source. */
  public int[] mappings() {
    int[] shifted = Arrays.copyOf(mappings, mapped);
    int shift = start().length();
    for (int i = 0; i < mapped; i += 2) {
      shifted[i] += shift;
    }
    return shifted;
  }

  public void print(Rule rule) {
    if (rule.kind() == Rule.Kind.DECLARATION) {
      declaration(rule.name(), rule.text(), rule.offset());
    } else if (rule.body() != null) {
      open(rule, rule.text());
      rule.children().forEach(this::print);
      close();
    } else {
      head(rule, rule.text());
      add(rule.kind() == Rule.Kind.AT ? ";\n" : "\n");
    }
  }

  public void declaration(String name, String value, int offset) {
    map(offset);
    add(name);
    add(':');
    // Old browsers refuse a custom property with nothing in it.
    add(value.isEmpty() ? " " : value);
    add(';');
  }

  /** Begins a rule, with a prelude in place of its own. */
  public void open(Rule rule, String prelude) {
    head(rule, prelude);
    add('{');
  }

  public void close() {
    add('}');
    add('\n');
  }

  private void head(Rule rule, String prelude) {
    map(rule.offset());
    if (rule.kind() == Rule.Kind.AT) {
      add('@');
      add(rule.name());
      if (!prelude.isEmpty()) {
        // An escape at the name's end would take a space for its own.
        add(rule.name().indexOf('\\') < 0 ? " " : "/**/");
      }
    }
    add(prelude);
  }

  /** Adds all that another has printed, as if it came from so much later in the source. */
  public void append(SheetPrinter other, int shift) {
    for (int i = 0; i < other.mapped; i += 2) {
      map(characters + other.mappings[i], other.mappings[i + 1] + shift);
    }
    if (other.earlier > 0) {
      seal(other.size);
      full.addAll(other.full);
      earlier = Math.addExact(earlier, other.earlier);
    }
    add(other.bytes, other.size, other.characters);
  }

  /** Notes where that which is added next came from. */
  public void map(int offset) {
    if (maps) {
      map(characters, offset);
    }
  }

  private void map(int place, int offset) {
    if (mapped == mappings.length) {
      mappings = Arrays.copyOf(mappings, Math.max(16, 2 * mapped));
    }
    mappings[mapped++] = place;
    mappings[mapped++] = offset;
  }

  public void add(char ascii) {
    reserve(1);
    bytes[size++] = (byte) ascii;
    characters++;
  }

  public void add(Encoded piece) {
    add(piece.utf8, piece.utf8.length, piece.characters);
  }

  private void add(String piece) {
    byte[] encoded = piece.getBytes(UTF_8);
    add(encoded, encoded.length, piece.length());
  }

  private void add(byte[] encoded, int length, int lengthAsText) {
    reserve(length);
    System.arraycopy(encoded, 0, bytes, size, length);
    size += length;
    characters += lengthAsText;
  }

  private void reserve(int more) {
    if (more > bytes.length - size) {
      seal(Math.max(more, Math.min(BLOCK, 4 * bytes.length)));
    }
  }

  private void seal(int nextCapacity) {
    full.add(ByteBuffer.wrap(bytes, 0, size));
    earlier = Math.addExact(earlier, size);
    size = 0;
    bytes = new byte[nextCapacity];
  }
}
