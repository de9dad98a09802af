package dev.weir.compiler.skim;

import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Text;
import dev.weir.compiler.syntax.Touches;
import java.util.Set;

/** Skims accesses and calls. */
abstract class Subscripts extends BuiltInUses {
  // Of the last access whose key is a name or a number.
  int lastObject;
  int lastKey;
  int lastMemberEnd;

  Subscripts(Text text, Set<Syntax> lowered, Touches touches) {
    super(text, lowered, touches);
  }

  /**
   * Skims what follows an expression, up to an optional link. After {@code new} it has no calls.
   */
  final int subscripts(int base, boolean calls, boolean templates) {
    int value = base;
    while (true) {
      byte c = bytes[at];
      if (c == '.') {
        at++;
        value = member(value, calls);
      } else if (c == '(' && calls) {
        value = call(value);
      } else if (c == '[') {
        value = element(value);
      } else if (c == '`') {
        require(templates);
        invoked(value);
        template(true);
        value = Value.OTHER;
      } else {
        return value;
      }
    }
  }

  /** A chain in parentheses gives the call its {@code this}, which a spliced one would not. */
  private void invoked(int callee) {
    require(callee != Value.CHAIN && !Value.isInherited(callee));
  }

  private int call(int callee) {
    invoked(callee);
    callee(callee);
    arguments();
    return Value.kind(callee) == Value.NAME
        ? Value.of(Value.CALL, Value.detail(callee))
        : Value.OTHER;
  }

  private int element(int object) {
    int bracket = at++;
    int key = expression();
    usedAsKey(key);
    expect(']');
    if (key == Value.NUMBER) {
      noteAccess(object, bracket);
    }
    return Value.MEMBER;
  }

  private void noteAccess(int object, int key) {
    lastObject = object;
    lastKey = key;
    lastMemberEnd = at;
  }

  /** Skims from the end of a dot. */
  final int member(int object, boolean calls) {
    int start = at;
    Lookout.Member member = key();
    noteAccess(object, start - 1);
    return member == null ? Value.MEMBER : sought(member, start, object, calls);
  }
}
