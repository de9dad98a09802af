package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.selector.Expansion;
import dev.weir.compiler.css.selector.Selector;
import dev.weir.compiler.css.selector.Simple;
import dev.weir.compiler.css.sheet.Feature;
import dev.weir.compiler.css.sheet.Specificity;
import dev.weir.compiler.css.syntax.SheetPrinter;
import java.util.ArrayList;
import java.util.HashMap;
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
  private static final Selector MIRRORED =
      Selector.of(new Simple("[dir=rtl]", Simple.Kind.CLASS, "", List.of()));
  private static final Simple WITHIN_MIRRORED =
      Simple.list(":is", List.of(MIRRORED, new Selector(MIRRORED, ' ', List.of())));

  /** A lowered selector, and how much it weighs less than the original. */
  private record Plain(Examined selector, Specificity shortfall) {}

  /** Selectors that share a rule. Its key begins with the names that are unknown in them. */
  private record Group(String key, List<Plain> members) {}

  /** The selectors of a rule, and what they became for the last targets. */
  static final class Source {
    private final List<Examined> list;

    /** Without pseudo-classes and pseudo-elements they are the same for all targets. */
    private final boolean plain;

    private @Nullable Selectors last;

    Source(List<Examined> list) {
      this.list = list;
      boolean none = true;
      for (int i = 0; i < list.size(); i++) {
        none &= list.get(i).pseudos.isEmpty();
      }
      plain = none;
    }

    boolean isEmpty() {
      return list.isEmpty();
    }

    /** Nested rules cut a rule into many rows, and the scan is for the same targets as a twin. */
    Selectors loweredFor(Context context) {
      if (last == null || (last.targets != context.targets && (context.scans || !plain))) {
        last = new Selectors(list, context);
      } else {
        context.leaveAgain(last.left);
        context.adapted |= last.changed;
      }
      return last;
    }
  }

  private final int targets;
  private final List<Group> groups = new ArrayList<>(1);
  private final List<Context.Leftover> left;
  private @Nullable List<Plain> knownGroup;
  private @Nullable Map<String, List<Plain>> unknownGroups;
  private boolean changed;

  private Selectors(List<Examined> list, Context context) {
    targets = context.targets;
    int mark = context.mark();
    for (int i = 0; i < list.size(); i++) {
      Examined selector = list.get(i);
      if (selector.usesHas) {
        context.leave(Feature.HAS);
      }
      if (selector.usesLists && context.lowers(Feature.SELECTOR_LISTS)) {
        expand(selector, context);
      } else {
        context.weigh(selector.weight, Specificity.ZERO);
        add(selector, Specificity.ZERO, false, context);
      }
    }
    if (groups.size() > 1) {
      for (Group group : groups) {
        Stream.of(group.key().split(" ", -1)).forEach(id -> changed |= context.lowers(id));
      }
    }
    left = context.leftSince(mark, context.offset);
  }

  private void expand(Examined selector, Context context) {
    Examined.Expanded expanded = selector.expanded();
    for (Examined plain : expanded.selectors()) {
      context.weigh(selector.weight, plain.weight.minus(selector.weight));
      add(plain, selector.weight.minus(plain.weight), true, context);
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

  /** Prints a rule with this part for each group. */
  void print(
      Block.Part part,
      Specificity weight,
      int offset,
      int shift,
      Context context,
      SheetPrinter out) {
    for (int i = 0; i < groups.size(); i++) {
      List<Plain> members = groups.get(i).members();
      List<Plain> list =
          part.audience() == Block.Audience.RIGHT_TO_LEFT ? mirrored(members) : members;
      out.map(offset);
      printList(list, weight, context, out);
      out.add('{');
      out.append(part.text(), shift);
      out.close();
    }
  }

  private void printList(List<Plain> list, Specificity weight, Context context, SheetPrinter out) {
    Map<Spelling, Specificity> printed = list.size() > 1 ? new HashMap<>() : null;
    for (int i = 0; i < list.size(); i++) {
      Plain plain = list.get(i);
      Spelling spelling = plain.selector().spelling();
      if (printed == null || !plain.shortfall().equals(printed.put(spelling, plain.shortfall()))) {
        if (i > 0) {
          out.add(',');
        }
        spelling.print(context.padding(weight.plus(plain.shortfall())), out);
      }
    }
  }

  private static List<Plain> mirrored(List<Plain> list) {
    List<Plain> all = new ArrayList<>();
    for (Plain plain : list) {
      Selector given = plain.selector().selector;
      List<Simple> compound = new ArrayList<>(given.compound());
      compound.addFirst(WITHIN_MIRRORED);
      for (Selector made :
          new Expansion().of(new Selector(given.context(), given.combinator(), compound))) {
        all.add(new Plain(new Examined(made), plain.shortfall()));
      }
    }
    return all;
  }

  private void add(Examined given, Specificity shortfall, boolean forgiven, Context context) {
    Plain plain = new Plain(given, shortfall);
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
      addUnknown(plain, unknown, context);
    }
  }

  private void addUnknown(Plain given, Set<String> unknown, Context context) {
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
    if (!key.isEmpty()) {
      unknownGroups = unknownGroups == null ? new HashMap<>() : unknownGroups;
      return unknownGroups.computeIfAbsent(key, this::addGroup);
    }
    knownGroup = knownGroup == null ? addGroup(key) : knownGroup;
    return knownGroup;
  }

  private List<Plain> addGroup(String key) {
    groups.add(new Group(key, new ArrayList<>(2)));
    return groups.getLast().members();
  }

  private static Plain replaced(Plain plain, String pseudo, UnaryOperator<Simple> other) {
    Selector given = plain.selector().selector;
    return new Plain(
        new Examined(given.map(it -> it.pseudo().equals(pseudo) ? other.apply(it) : it)),
        plain.shortfall());
  }
}
