package dev.weir.compiler.skim;

import static dev.weir.compiler.syntax.Lexical.endsExpression;
import static dev.weir.compiler.syntax.Lexical.isDigit;

import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Text;
import dev.weir.compiler.syntax.Touches;
import java.util.Set;

/** Skims optional chains, and finds out how the {@link Splicer} can use an operand twice. */
abstract class Chains extends Subscripts {
  Chains(Text text, Set<Syntax> lowered, Touches touches) {
    super(text, lowered, touches);
  }

  /** Notes syntax that the splicer can lower, and returns whether it is to. */
  final boolean splices(Syntax used) {
    keeps(used);
    require(splicer.allowed || !lowers(used));
    return lowers(used) && !gaveUp;
  }

  final boolean atOptionalLink() {
    return bytes[at] == '?' && bytes[at + 1] == '.' && !isDigit(bytes[at + 2]);
  }

  /**
   * Skims from the first optional link on.
   *
   * @param first whether no operator stands before the chain, which begins at {@code start}
   */
  final int chain(int base, int start, boolean first) {
    int value = base;
    int from = start;
    int lastLink = -1;
    do {
      int question = at;
      at += 2;
      require(bytes[at] != '(' || !Value.isInherited(value));
      tested(value);
      boolean dotted = bytes[at] != '(' && bytes[at] != '[';
      if (splices(Syntax.OPTIONAL_CHAINING)) {
        if (bytes[at] == '(' && (value == Value.MEMBER || value == Value.CHAIN)) {
          String object = keepObject(from, question, from == start);
          splicer.callOn(object, at, bytes[at + 1] != ')');
        }
        String kept = keep(value, from, question, Splicer.VALUE);
        from = dotted ? question + 1 : question + 2;
        lastLink = splicer.optionalLink(question, from, kept);
      }
      value = subscripts(dotted ? member(value, true) : Value.OTHER, true, false);
    } while (atOptionalLink());
    require(value != Value.ITERATOR);
    if (lastLink >= 0) {
      splicer.endChain(lastLink);
      if (!first || !endsExpression(bytes[at])) {
        splicer.enclose(start, at);
      }
    }
    return Value.isInherited(value) ? Value.passingOn(value) : Value.CHAIN;
  }

  /** As {@link #keep}, for the object of the access that has just ended. Its key must be plain. */
  final String keepObject(int start, int end, boolean mayReadTwice) {
    require(end == lastMemberEnd);
    boolean named = Value.kind(lastObject) == Value.NAME;
    return keep(named && !mayReadTwice ? Value.OTHER : lastObject, start, lastKey, Splicer.OBJECT);
  }

  /** What gives the value of the operand again, which was the last to use a variable. */
  final String keep(int value, int start, int end, String temporary) {
    if (gaveUp) {
      return temporary;
    }
    if (isBareName(value, start)) {
      readTwice();
      return wordOf(value).text;
    }
    if (value == Value.SHAPED) {
      if (end - start == "this".length() && text.startsWith("this", start)) {
        return "this";
      }
      // A function would take the temporary's name, and super has no value.
      require(text.startsWith("await ", bytes[start] == '(' ? start + 1 : start));
    }
    return splicer.keep(start, end, temporary);
  }

  final boolean isBareName(int value, int start) {
    return Value.kind(value) == Value.NAME && bytes[start] != '(';
  }
}
