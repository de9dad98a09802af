package dev.weir.compiler.css.selector;

import dev.weir.compiler.css.syntax.TooComplexException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a selector as several that have no lists in them, and together match the same elements.
 *
 * <pre>{@code
 * a :is(b i, u):not(.x, .y)   →   a b i:not(.x):not(.y), b a i:not(.x):not(.y), a u:not(.x):not(.y)
 * }</pre>
 */
public final class Expansion {
  /** Of the selectors that are made on the way. */
  private static final int MOST_STEPS = 4096;

  private static final Selector ANY = new Selector(null, ' ', List.of());

  private int steps;
  private boolean exact = true;

  /** Whether old browsers will read all selectors so far as new ones do. */
  public boolean isExact() {
    return exact;
  }

  public List<Selector> of(Selector selector) {
    Selector context = selector.context();
    List<Selector> all =
        context == null
            ? List.of(new Selector(null, selector.combinator(), List.of()))
            : below(of(context), selector.combinator(), List.of());
    for (Simple simple : selector.compound()) {
      all = both(all, alternatives(simple));
    }
    return all;
  }

  private List<Selector> alternatives(Simple simple) {
    if (simple.kind() != Simple.Kind.LIST || simple.pseudo().equals(":has")) {
      return List.of(Selector.of(simple));
    }
    List<Selector> arguments = new ArrayList<>();
    simple.arguments().forEach(argument -> arguments.addAll(of(argument)));
    arguments.removeIf(Selector::isOfPseudoElement);
    if (!simple.pseudo().equals(":not")) {
      return arguments;
    }
    // Nothing old can deny an ancestor. Beside other arguments, as in :not(.a, .a *), those must
    // do.
    List<Selector> compounds = arguments.stream().filter(it -> it.context() == null).toList();
    exact &= compounds.size() == arguments.size();
    if (compounds.isEmpty() && !arguments.isEmpty()) {
      return List.of(Selector.of(Simple.list(":not", arguments)));
    }
    List<Selector> all = List.of(ANY);
    for (Selector argument : compounds) {
      all = both(all, argument.compound().stream().map(Expansion::denied).toList());
    }
    return all;
  }

  private static Selector denied(Simple simple) {
    return simple.pseudo().equals(":not") && simple.arguments().size() == 1
        ? simple.arguments().getFirst()
        : Selector.of(Simple.list(":not", List.of(Selector.of(simple))));
  }

  private List<Selector> both(List<Selector> firsts, List<Selector> seconds) {
    List<Selector> all = new ArrayList<>();
    for (Selector first : firsts) {
      for (Selector second : seconds) {
        all.addAll(both(first, second));
      }
    }
    return all;
  }

  private List<Selector> both(Selector first, Selector second) {
    if (++steps > MOST_STEPS) {
      throw new TooComplexException();
    }
    List<Simple> compound = joined(first.compound(), second.compound());
    Selector x = first.context();
    Selector y = second.context();
    if (compound == null) {
      return List.of();
    } else if (x == null || y == null) {
      return List.of(
          y == null
              ? new Selector(x, first.combinator(), compound)
              : new Selector(y, second.combinator(), compound));
    }
    char p = first.combinator();
    char q = second.combinator();
    Selector pastX = new Selector(x, p, List.of());
    Selector pastY = new Selector(y, q, List.of());
    if (isSideways(p) != isSideways(q)) {
      // Siblings have the same ancestors.
      return isSideways(p)
          ? below(both(x, pastY), p, compound)
          : below(both(pastX, y), q, compound);
    }
    // The two earlier elements are one, or either comes before the other.
    List<Selector> all = new ArrayList<>(below(both(x, y), isLoose(p) ? q : p, compound));
    if (isLoose(q)) {
      all.addAll(below(both(x, pastY), p, compound));
    }
    if (isLoose(p)) {
      all.addAll(below(both(pastX, y), q, compound));
    }
    return all;
  }

  private static boolean isSideways(char combinator) {
    return combinator == '+' || combinator == '~';
  }

  private static boolean isLoose(char combinator) {
    return combinator == ' ' || combinator == '~';
  }

  private static List<Selector> below(
      List<Selector> contexts, char combinator, List<Simple> compound) {
    List<Selector> all = new ArrayList<>(contexts.size());
    for (Selector context : contexts) {
      all.add(new Selector(context, combinator, compound));
    }
    return all;
  }

  /** Null if they name different types. */
  private static @Nullable List<Simple> joined(List<Simple> first, List<Simple> second) {
    List<Simple> all = new ArrayList<>(first);
    for (Simple simple : second) {
      Simple type =
          all.isEmpty() || all.getFirst().kind() != Simple.Kind.TYPE ? null : all.getFirst();
      if (simple.kind() != Simple.Kind.TYPE) {
        all.add(simple);
      } else if (type == null) {
        all.addFirst(simple);
      } else if (type.text().equals("*")) {
        all.set(0, simple);
      } else if (!simple.text().equals("*") && !simple.text().equalsIgnoreCase(type.text())) {
        return null;
      }
    }
    return all;
  }
}
