package dev.weir.compiler.css.syntax;

import java.util.List;
import java.util.stream.IntStream;

/** Prints rules, one to a line, and notes where each came from. */
public final class SheetPrinter {
  private final StringBuilder out = new StringBuilder();
  private final IntStream.Builder mappings = IntStream.builder();

  public SheetPrinter(List<Rule> rules) {
    rules.forEach(this::print);
  }

  public String text() {
    return out.toString();
  }

  /** Pairs of an offset in the text and its offset in the source. To be asked for once. */
  public int[] mappings() {
    return mappings.build().toArray();
  }

  private void print(Rule rule) {
    mappings.add(out.length()).add(rule.offset());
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
      rule.children().forEach(this::print);
      out.append('}');
    } else if (rule.kind() == Rule.Kind.AT) {
      out.append(';');
    }
    out.append('\n');
  }
}
