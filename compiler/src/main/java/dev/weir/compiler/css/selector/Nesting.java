package dev.weir.compiler.css.selector;

import dev.weir.compiler.css.syntax.TooComplexException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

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

  private Nesting() {}

  public static List<Selector> resolve(List<Selector> nested, List<Selector> parents) {
    Simple all = Simple.list(":is", parents);
    return nested.stream().map(it -> resolve(it, parents, all)).toList();
  }

  private static Selector resolve(Selector nested, List<Selector> parents, Simple all) {
    List<Simple> marks = new ArrayList<>();
    nested.walk(marks::add);
    marks.removeIf(simple -> simple.kind() != Simple.Kind.PARENT);
    if ((marks.size() + 1L) * all.text().length() > LONGEST) {
      throw new TooComplexException();
    }
    Selector whole = anchored(nested, marks.isEmpty());
    return (parents.size() == 1 ? spliced(whole, parents.getFirst()) : whole)
        .map(simple -> simple.kind() == Simple.Kind.PARENT ? all : simple);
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
    } else if (own.getFirst().kind() != Simple.Kind.PARENT
        || parent.compound().stream().anyMatch(it -> it.kind() == Simple.Kind.ELEMENT)) {
      return selector;
    }
    return new Selector(
        parent.context(),
        parent.combinator(),
        Stream.concat(parent.compound().stream(), own.stream().skip(1)).toList());
  }
}
