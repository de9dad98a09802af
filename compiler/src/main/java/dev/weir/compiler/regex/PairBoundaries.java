package dev.weir.compiler.regex;

import dev.weir.compiler.regex.Token.Group;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Follows a pattern's tokens to tell where a match cannot be inside a surrogate pair. Without the
 * {@code u} flag an engine may start there, but once a character has been matched it is past it.
 */
final class PairBoundaries {
  private record Open(Group group, boolean boundaryBefore, boolean endsAtBoundary) {}

  private final Deque<Open> open = new ArrayDeque<>();
  private boolean boundary;
  private boolean beforeLastAtom;
  private int lookbehinds;

  static boolean isAssertion(Token token) {
    return token instanceof Token.WordBoundary
        || token instanceof Token.LineStart
        || (token instanceof Token.Open opening && looksAround(opening.group()));
  }

  private static boolean looksAround(Group group) {
    return group == Group.LOOKAHEAD || group == Group.LOOKBEHIND;
  }

  boolean atBoundary() {
    return boundary && lookbehinds == 0;
  }

  void pass(Token token) {
    boolean before = boundary;
    switch (token) {
      case Token.Literal _, Token.Dot _, Token.LineStart _ -> boundary = true;
      case Token.Choice choice -> boundary |= !choice.characters().mayContainStrings();
      case Token.Quantifier quantifier ->
          boundary = quantifier.allowsNone() ? beforeLastAtom : boundary;
      case Token.Open opening -> {
        open.push(new Open(opening.group(), boundary, true));
        lookbehinds += opening.group() == Group.LOOKBEHIND ? 1 : 0;
      }
      case Token.Bar _ -> {
        Open last = open.poll();
        if (last != null) {
          open.push(
              new Open(last.group(), last.boundaryBefore(), last.endsAtBoundary() && boundary));
        }
        boundary = last != null && last.boundaryBefore();
      }
      case Token.Close _ -> {
        Open last = open.pop();
        lookbehinds -= last.group() == Group.LOOKBEHIND ? 1 : 0;
        before = last.boundaryBefore();
        boundary = looksAround(last.group()) ? before : last.endsAtBoundary() && boundary;
      }
      default -> {}
    }
    beforeLastAtom = before;
  }
}
