package dev.weir.compiler.css.selector;

import dev.weir.compiler.css.sheet.Specificity;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A complex selector: what an element must be, and how it relates to an earlier one.
 *
 * @param combinator a space for a descendant; with no context, that of a relative selector
 */
public record Selector(@Nullable Selector context, char combinator, List<Simple> compound) {
  public static Selector of(Simple simple) {
    return new Selector(null, ' ', List.of(simple));
  }

  public static String print(List<Selector> list) {
    StringBuilder out = new StringBuilder(64);
    for (Selector selector : list) {
      selector.print(out.append(out.isEmpty() ? "" : ","));
    }
    return out.toString();
  }

  public Specificity specificity() {
    Specificity sum = context == null ? Specificity.ZERO : context.specificity();
    for (int i = 0; i < compound.size(); i++) {
      sum = sum.plus(compound.get(i).specificity());
    }
    return sum;
  }

  boolean isOfPseudoElement() {
    for (Simple simple : compound) {
      if (simple.kind() == Simple.Kind.ELEMENT) {
        return true;
      }
    }
    return false;
  }

  /** The pseudo-classes and pseudo-elements, those in arguments too. */
  public List<Simple> pseudos() {
    List<Simple> found = new ArrayList<>();
    addPseudos(found);
    return found;
  }

  private void addPseudos(List<Simple> found) {
    if (context != null) {
      context.addPseudos(found);
    }
    for (int i = 0; i < compound.size(); i++) {
      Simple simple = compound.get(i);
      if (!simple.pseudo().isEmpty()) {
        found.add(simple);
        for (int j = 0; j < simple.arguments().size(); j++) {
          simple.arguments().get(j).addPseudos(found);
        }
      }
    }
  }

  /** With other simple selectors, in arguments too. */
  public Selector map(UnaryOperator<Simple> change) {
    List<Simple> changed = new ArrayList<>();
    for (Simple simple : compound) {
      changed.add(
          simple.kind() == Simple.Kind.LIST
              ? Simple.list(
                  simple.pseudo(), simple.arguments().stream().map(it -> it.map(change)).toList())
              : change.apply(simple));
    }
    return new Selector(context == null ? null : context.map(change), combinator, changed);
  }

  /** The length of its text, but for a lone asterisk. */
  int length() {
    int length = context != null ? context.length() + 1 : combinator == ' ' ? 0 : 1;
    for (int i = 0; i < compound.size(); i++) {
      length += compound.get(i).text().length();
    }
    return length;
  }

  /**
   * Adds the text, and returns where its first compound can take more simple selectors, or -1. If
   * the compound has none, an asterisk stands there, which they may replace.
   */
  public int print(StringBuilder out) {
    int gap = context == null ? -1 : context.print(out);
    if (context != null || combinator != ' ') {
      out.append(combinator);
    }
    // A shadow host matches nothing but :host.
    if (context == null
        && (compound.isEmpty() || !compound.getFirst().pseudo().startsWith(":host"))) {
      boolean typed = !compound.isEmpty() && compound.getFirst().kind() == Simple.Kind.TYPE;
      gap = out.length() + (typed ? compound.getFirst().text().length() : 0);
    }
    if (compound.isEmpty()) {
      out.append('*');
    }
    for (int i = 0; i < compound.size(); i++) {
      out.append(compound.get(i).text());
    }
    return gap;
  }

  @Override
  public String toString() {
    return print(List.of(this));
  }
}
