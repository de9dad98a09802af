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
      case TYPE, ELEMENT -> text.endsWith("*") ? Specificity.ZERO : Specificity.TYPE;
      case ID -> Specificity.ID;
      case CLASS -> Specificity.CLASS;
      case PARENT -> Specificity.ZERO;
      case LIST -> pseudo.equals(":where") ? Specificity.ZERO : heaviestArgument();
    };
  }

  private Specificity heaviestArgument() {
    Specificity most = Specificity.ZERO;
    for (Selector argument : arguments) {
      Specificity own = argument.specificity();
      most = own.beats(most) ? own : most;
    }
    return most;
  }
}
