package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.selector.Expansion;
import dev.weir.compiler.css.selector.Selector;
import dev.weir.compiler.css.selector.Simple;
import dev.weir.compiler.css.sheet.Feature;
import dev.weir.compiler.css.sheet.Specificity;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lowers the selectors of a rule. All of a site are padded alike, so that they keep their order in
 * the cascade. One that a browser may not know gets a rule of its own, since it would take the
 * others with it.
 */
final class Selectors {
  private static final Simple FOCUS = new Simple(":focus", Simple.Kind.CLASS, ":focus", List.of());
  private static final Simple MIRRORED = new Simple("[dir=rtl]", Simple.Kind.CLASS, "", List.of());

  /** A lowered selector, and how much it weighs less than the original. */
  private record Plain(Selector selector, Specificity shortfall) {}

  private final Context context;

  /** Those that all targets know. */
  private final List<Plain> known = new ArrayList<>(2);

  /** All of them by what is unknown in them; null while nothing is. */
  private @Nullable Map<String, List<Plain>> groups;

  private boolean changed;
  private @Nullable Specificity lastWeight;
  private List<String> lastLists = List.of();

  Selectors(List<Examined> list, Context context) {
    this.context = context;
    for (int i = 0; i < list.size(); i++) {
      Examined selector = list.get(i);
      if (selector.usesHas) {
        context.leave(Feature.HAS);
      }
      if (selector.usesLists && context.lowers(Feature.SELECTOR_LISTS)) {
        expand(selector);
      } else {
        context.weigh(selector.weight, Specificity.ZERO);
        add(selector, Specificity.ZERO, false);
      }
    }
    if (groups != null && groups.size() > 1) {
      // Each key begins with the unknown names.
      groups
          .keySet()
          .forEach(
              key -> Stream.of(key.split(" ", -1)).forEach(id -> changed |= context.lowers(id)));
    }
  }

  private void expand(Examined selector) {
    Examined.Expanded expanded = selector.expanded();
    for (Examined plain : expanded.selectors()) {
      context.weigh(selector.weight, plain.weight.minus(selector.weight));
      add(plain, selector.weight.minus(plain.weight), true);
    }
    if (!expanded.exact()) {
      context.leave(Feature.SELECTOR_LISTS);
    }
    changed = true;
  }

  /** Whether the text that they were read from would not do. */
  boolean hasChanged() {
    return changed;
  }

  List<String> lists(Specificity weight, boolean mirrored) {
    if (mirrored) {
      return print(weight, true);
    }
    if (!weight.equals(lastWeight)) {
      lastWeight = weight;
      lastLists = print(weight, false);
    }
    return lastLists;
  }

  private List<String> print(Specificity weight, boolean mirrored) {
    List<String> lists = new ArrayList<>(1);
    for (List<Plain> group :
        groups != null
            ? groups.values()
            : known.isEmpty() ? List.<List<Plain>>of() : List.of(known)) {
      if (group.size() == 1 && !mirrored) {
        Plain only = group.getFirst();
        lists.add(
            only.selector()
                .padded(context.padding(weight.plus(only.shortfall())), context.scratch));
        continue;
      }
      Set<String> texts = new LinkedHashSet<>();
      for (Plain plain : group) {
        String padding = context.padding(weight.plus(plain.shortfall()));
        if (mirrored) {
          Simple within =
              Simple.list(
                  ":is",
                  List.of(
                      Selector.of(MIRRORED), new Selector(Selector.of(MIRRORED), ' ', List.of())));
          List<Simple> compound = new ArrayList<>(plain.selector().compound());
          compound.addFirst(within);
          new Expansion()
              .of(new Selector(plain.selector().context(), plain.selector().combinator(), compound))
              .forEach(it -> texts.add(it.padded(padding, context.scratch)));
        } else {
          texts.add(plain.selector().padded(padding, context.scratch));
        }
      }
      lists.add(String.join(",", texts));
    }
    return lists;
  }

  private void add(Examined given, Specificity shortfall, boolean forgiven) {
    Plain plain = new Plain(given.selector, shortfall);
    Set<String> unknown = null;
    for (int i = 0; i < given.pseudos.size(); i++) {
      Simple simple = given.pseudos.get(i);
      if (context.lacking.contains(simple.pseudo())
          || (forgiven && simple.pseudo().startsWith(":-"))) {
        unknown = unknown == null ? new TreeSet<>() : unknown;
        unknown.add(simple.pseudo());
      }
    }
    if (unknown == null) {
      group("").add(plain);
    } else {
      addUnknown(plain, unknown);
    }
  }

  private void addUnknown(Plain given, Set<String> unknown) {
    Plain plain = given;
    // A ring too many is better than none for those who use the keyboard.
    if (unknown.remove(":focus-visible") && context.lowers(":focus-visible")) {
      plain = replaced(plain, ":focus-visible", _ -> FOCUS);
      changed = true;
    }
    for (String id : unknown) {
      for (String alias : context.aliasesOf(id)) {
        group(id + " " + unknown + alias)
            .add(replaced(plain, id, simple -> new Simple(alias, simple.kind(), "", List.of())));
      }
    }
    group(String.join(" ", unknown)).add(plain);
  }

  private List<Plain> group(String key) {
    if (groups == null) {
      if (key.isEmpty()) {
        return known;
      }
      groups = new LinkedHashMap<>();
      if (!known.isEmpty()) {
        groups.put("", known);
      }
    }
    return groups.computeIfAbsent(key, _ -> new ArrayList<>());
  }

  private static Plain replaced(Plain plain, String pseudo, UnaryOperator<Simple> other) {
    return new Plain(
        plain
            .selector()
            .map(simple -> simple.pseudo().equals(pseudo) ? other.apply(simple) : simple),
        plain.shortfall());
  }
}
