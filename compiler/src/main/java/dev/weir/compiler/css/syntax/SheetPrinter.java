package dev.weir.compiler.css.syntax;

import java.util.Arrays;
import java.util.List;

/** Prints rules, one to a line, and notes where each came from. */
public final class SheetPrinter {
  private final StringBuilder out;
  private int[] mappings = new int[64];
  private int mapped;

  public SheetPrinter(List<Rule> rules) {
    this(rules, 16);
  }

  public SheetPrinter(List<Rule> rules, int expectedLength) {
    out = new StringBuilder(expectedLength);
    for (Rule rule : rules) {
      print(rule);
    }
  }

  public String text() {
    return out.toString();
  }

  /** Pairs of an offset in the text and its offset in the source. */
  public int[] mappings() {
    return Arrays.copyOf(mappings, mapped);
  }

  private void map(int place, int offset) {
 if (mapped == mappings.length) {
      mappings = Arrays.copyOf(mappings, 2 * mapped);
    }
    mappings[mapped++] = place;
    mappings[mapped++] = offset;
  }

  private void printRow(Rule row) {
    int place = out.length();
    for (Rule declaration : row.children()) {
      map(place, declaration.offset() + row.offset());
      place += declaration.name().length() + Math.max(1, declaration.text().length()) + ":;".length();
    }
    out.append(row.text());
  }

  private void print(Rule rule) {
    if (rule.kind() == Rule.Kind.ROW) {
      printRow(rule);
      return;
    }
    map(out.length(), rule.offset());
    if (rule.kind() == Rule.Kind.DECLARATION) {
      // Old browsers refuse a custom property with nothing in it.
      out.append(rule.name())
          .append(':')
          .append(rule.text().isEmpty() ? " " : rule.text())
          .append(';');
      return;
    }
    if (rule.kind() == Rule.Kind.AT) {
      // An escape at the name's end would take a space for its own.
      out.append('@').append(rule.name());
      out.append(rule.text().isEmpty() ? "" : rule.name().indexOf('\\') < 0 ? " " : "/**/");
    }
    out.append(rule.text());
    if (rule.body() != null) {
      out.append('{');
      for (Rule child : rule.children()) {
        print(child);
      }
      out.append('}');
    } else if (rule.kind() == Rule.Kind.AT) {
      out.append(';');
    }
    out.append('\n');
  }
}
