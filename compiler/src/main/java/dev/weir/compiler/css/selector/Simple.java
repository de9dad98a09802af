package dev.weir.compiler.css.selector;

import dev.weir.compiler.css.sheet.Specificity;
import java.util.List;

/**
 * A simple selector.
 *
 * @param pseudo the name of a pseudo-class or pseudo-element after one colon, or empty
 * @param arguments of {@code :is()}, {@code :where()}, {@code :not()} and {@code :has()}
 */
public record Simple(String text, Kind kind, String pseudo, List<Selector> arguments) {
  public enum Kind {
    TYPE,
    ID,
    CLASS,
    ELEMENT,
    LIST,
    PARENT
  }

  public static Simple list(String pseudo, List<Selector> arguments) {
    return new Simple(pseudo + "(" + Selector.print(arguments) + ")", Kind.LIST, pseudo, arguments);
  }

  Specificity specificity() {
    return switch (kind) {
      case TYPE, ELEMENT -> new Specificity(0, 0, text.endsWith("*") ? 0 : 1);
      case ID -> new Specificity(1, 0, 0);
      case CLASS -> new Specificity(0, 1, 0);
      case PARENT -> Specificity.ZERO;
      case LIST -> pseudo.equals(":where") ? Specificity.ZERO : heaviestArgument();
    };
  }

  private Specificity heaviestArgument() {
    Specificity most = Specificity.ZERO;
    for (Selector argument : arguments) {
      Specificity own = argument.specificity();
      most = Specificity.ORDER.compare(own, most) > 0 ? own : most;
    }
    return most;
  }
}
