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

  private final List<ByteBuffer> full = new ArrayList<>(0);
  private byte[] bytes = new byte[128];
  private int earlier;
  private int size;
  private int characters;
  private int[] mappings = new int[16];
  private int mapped;

  public SheetPrinter(List<Rule> rules) {
    for (Rule rule : rules) {
      print(rule);
    }
  }

  public static String text(List<Rule> rules) {
    return new String(new SheetPrinter(rules).after(""), UTF_8);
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

  private void print(Rule rule) {
    if (rule.kind() == Rule.Kind.ROW) {
      printRow(rule);
      return;
    }
    map(characters, rule.offset());
    if (rule.kind() == Rule.Kind.DECLARATION) {
      add(rule.name());
      add(':');
      add(valueOf(rule));
      add(';');
      return;
    }
    if (rule.kind() == Rule.Kind.AT) {
      add('@');
      add(rule.name());
      // An escape at the name's end would take a space for its own.
      add(rule.text().isEmpty() ? "" : rule.name().indexOf('\\') < 0 ? " " : "/**/");
    }
    add(rule.text());
    List<Rule> body = rule.body();
    if (body != null) {
      add('{');
      for (int i = 0; i < body.size(); i++) {
        print(body.get(i));
      }
      add('}');
    } else if (rule.kind() == Rule.Kind.AT) {
      add(';');
    }
    add('\n');
  }

  private void printRow(Rule row) {
    int place = characters;
    for (Rule declaration : row.children()) {
      map(place, declaration.offset() + row.offset());
      place += declaration.name().length() + valueOf(declaration).length() + ":;".length();
    }
    add(row.text());
  }

  /** Old browsers refuse a custom property with nothing in it. */
  private static String valueOf(Rule declaration) {
    return declaration.text().isEmpty() ? " " : declaration.text();
  }

  private void map(int place, int offset) {
    if (mapped == mappings.length) {
      mappings = Arrays.copyOf(mappings, 2 * mapped);
    }
    mappings[mapped++] = place;
    mappings[mapped++] = offset;
  }

  private void add(char ascii) {
    reserve(1);
    bytes[size++] = (byte) ascii;
    characters++;
  }

  private void add(String piece) {

    byte[] encoded = piece.getBytes(UTF_8);
    reserve(encoded.length);
    System.arraycopy(encoded, 0, bytes, size, encoded.length);
    size += encoded.length;
    characters += piece.length();
  }

  private void reserve(int more) {
    if (more > bytes.length - size) {
      full.add(ByteBuffer.wrap(bytes, 0, size));
      earlier = Math.addExact(earlier, size);
      size = 0;
      bytes = new byte[Math.max(more, Math.min(BLOCK, 4 * bytes.length))];
    }
  }
}
