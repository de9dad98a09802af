package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.selector.Selector;
import dev.weir.compiler.css.syntax.Encoded;
import dev.weir.compiler.css.syntax.SheetPrinter;

/** The text of a selector, cut where it can be padded. Two are equal if their texts are. */
final class Spelling {
  private final String text;
  private final boolean takesPadding;
  private final Encoded before;
  private final Encoded after;

  /** Whether an asterisk stands between the two, for want of anything else. */
  private final boolean universal;

  Spelling(Selector selector) {
    StringBuilder out = new StringBuilder(64);
    int gap = selector.print(out);
    text = out.toString();
    takesPadding = gap >= 0;
    universal = takesPadding && text.startsWith("*", gap);
    before = gap > 0 ? new Encoded(text.substring(0, gap)) : Encoded.EMPTY;
    after = new Encoded(text.substring(Math.max(0, gap) + (universal ? 1 : 0)));
  }

  void print(Encoded padding, SheetPrinter out) {
    out.add(before);
    if (takesPadding && !padding.isEmpty()) {
      out.add(padding);
    } else if (universal) {
      out.add('*');
    }
    out.add(after);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Spelling it && text.equals(it.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }
}
