package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.selector.Expansion;
import dev.weir.compiler.css.selector.Selector;
import dev.weir.compiler.css.selector.Simple;
import dev.weir.compiler.css.sheet.Specificity;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A selector, with what is asked about it for each set of targets. */
final class Examined {
  /** Selectors without lists, and whether old browsers read them as new ones read the original. */
  record Expanded(List<Examined> selectors, boolean exact) {}

  final Selector selector;
  final Specificity weight;
  final List<Simple> pseudos;
  final boolean usesHas;
  final boolean usesLists;
  private @Nullable Expanded expanded;
  private @Nullable Spelling spelling;

  Examined(Selector selector) {
    this.selector = selector;
    weight = selector.specificity();
    pseudos = selector.pseudos();
    boolean has = false;
    boolean lists = false;
    for (Simple simple : pseudos) {
      if (simple.kind() == Simple.Kind.LIST && simple.pseudo().equals(":has")) {
        has = true;
      } else {
        lists |= simple.kind() == Simple.Kind.LIST && !isOldDenial(simple);
      }
    }
    usesHas = has;
    usesLists = lists;
  }

  static List<Examined> all(List<Selector> selectors) {
    List<Examined> all = new ArrayList<>(selectors.size());
    for (Selector selector : selectors) {
      all.add(new Examined(selector));
    }
    return all;
  }

  Spelling spelling() {
    if (spelling == null) {
      spelling = new Spelling(selector);
    }
    return spelling;
  }

  Expanded expanded() {
    if (expanded == null) {
      Expansion expansion = new Expansion();
      expanded = new Expanded(all(expansion.of(selector)), expansion.isExact());
    }
    return expanded;
  }

  private static boolean isOldDenial(Simple list) {
    if (!list.pseudo().equals(":not") || list.arguments().size() != 1) {
      return false;
    }
    Selector only = list.arguments().getFirst();
    return only.context() == null
        && only.compound().size() == 1
        && only.compound().getFirst().kind() != Simple.Kind.LIST;
  }
}
