package dev.weir.compiler.css.selector;

import dev.weir.compiler.css.syntax.TooComplexException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Resolves a nested selector.
 *
 * <pre>{@code
 * .a, .b { > i {} .dark & {} }   →   :is(.a,.b)>i {}  .dark :is(.a,.b) {}
 * }</pre>
 */
public final class Nesting {
  /** In characters. Each level may double a selector. */
  private static final int LONGEST = 20_000;

  private static final Selector PARENT =
      Selector.of(new Simple("&", Simple.Kind.PARENT, "", List.of()));

  private final List<Selector> parents;
  private @Nullable Simple allParents;
  private int parentsLength = ":is()".length();

  public Nesting(List<Selector> parents) {
    this.parents = parents;
    for (int i = 0; i < parents.size(); i++) {
      parentsLength += parents.get(i).length() + 1;
    }
  }

  public List<Selector> resolve(List<Selector> nested) {

    List<Selector> resolved = new ArrayList<>(nested.size());
    for (Selector selector : nested) {
      resolved.add(resolve(selector));
    }
    return resolved;
  }

  private Selector resolve(Selector nested) {
    int marks = marksIn(nested);
    if ((marks + 1L) * parentsLength > LONGEST) {
      throw new TooComplexException();
    }
    Selector whole = anchored(nested, marks == 0);
    whole = parents.size() == 1 ? spliced(whole, parents.getFirst()) : whole;
    return marksIn(whole) == 0
        ? whole
        : whole.map(simple -> simple.kind() == Simple.Kind.PARENT ? allParents() : simple);
  }

  private Simple allParents() {
    if (allParents == null) {
      allParents = Simple.list(":is", parents);
    }
    return allParents;
  }

  private static int marksIn(Selector selector) {
    int marks = 0;
    for (Selector part = selector; part != null; part = part.context()) {
      for (Simple simple : part.compound()) {
        marks += simple.kind() == Simple.Kind.PARENT ? 1 : 0;
        for (int i = 0; i < simple.arguments().size(); i++) {
          marks += marksIn(simple.arguments().get(i));
        }
      }
    }
    return marks;
  }

  private static Selector anchored(Selector selector, boolean implied) {
    Selector context = selector.context();
    if (context == null && !implied && selector.combinator() == ' ') {
      return selector;
    }
    return new Selector(
        context == null ? PARENT : anchored(context, implied),
        selector.combinator(),
        selector.compound());
  }

  /** A parent at the very start needs no {@code :is()}. */
  private static Selector spliced(Selector selector, Selector parent) {
    Selector context = selector.context();
    List<Simple> own = selector.compound();
    if (context != null) {
      return new Selector(spliced(context, parent), selector.combinator(), own);
    } else if (own.getFirst().kind() != Simple.Kind.PARENT || parent.isOfPseudoElement()) {
      return selector;
    }
    List<Simple> compound = new ArrayList<>(parent.compound());
    compound.addAll(own.subList(1, own.size()));
    return new Selector(parent.context(), parent.combinator(), compound);
  }
}
