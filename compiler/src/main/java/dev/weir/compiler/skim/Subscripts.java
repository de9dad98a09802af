package dev.weir.compiler.skim;

import static dev.weir.compiler.syntax.Lexical.isWordPart;

import dev.weir.compiler.builtins.BuiltIn;
import dev.weir.compiler.builtins.BuiltIns;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Sighting;
import dev.weir.compiler.syntax.Text;
import dev.weir.compiler.syntax.Touches;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Skims accesses and calls, and notes those that bear on built-ins. */
abstract class Subscripts extends Literals {
  // What a list of arguments had, above their number.
  private static final int WITH_KEY = 1 << 30;
  private static final int WITH_INHERITED = 1 << 29;

  // Of the last access with a dot.
  int lastObject;
  int lastDot;
  int lastMemberEnd;

  /** Where the last item of an array, or value of a property, began. */
  int lastItem = -1;

  Subscripts(Text text, Set<Syntax> lowered, Touches touches) {
    super(text, lowered, touches);
  }

  abstract int assignment();

  static boolean beginsSubscript(byte c) {
    return c == '.' || c == '(' || c == '[' || c == '`';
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
        at++;
        require(!isKey(expression()));
        expect(']');
        value = Value.MEMBER;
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
    arguments();
    return Value.kind(callee) == Value.NAME
        ? Value.of(Value.CALL, Value.detail(callee))
        : Value.OTHER;
  }

  /** Returns their number, with flags. */
  final int arguments() {
    at++;
    if (eat(')')) {
      return 0;
    }
    int found = 0;
    do {
      if (eatEllipsis()) {
        uses(Syntax.SPREAD);
      }
      int value = assignment();
      found++;
      if (Value.kind(value) >= Value.STRING) {
        found |= (isKey(value) ? WITH_KEY : 0) | (Value.isInherited(value) ? WITH_INHERITED : 0);
      }
    } while (eat(','));
    expect(')');
    return found;
  }

  private static int count(int arguments) {
    return arguments & (WITH_INHERITED - 1);
  }

  /** Takes a property's name, and returns it if it matters. */
  final Lookout.@Nullable Member key() {
    int start = at;
    long key = skipWord();
    return gaveUp ? null : Lookout.member(bytes, start, at, key);
  }

  /** Skims from the end of a dot. */
  final int member(int object, boolean calls) {
    int start = at;
    Lookout.Member member = key();
    lastObject = object;
    lastDot = start - 1;
    lastMemberEnd = at;
    return member == null ? Value.MEMBER : sought(member, start, object, calls);
  }

  private int sought(Lookout.Member member, int start, int object, boolean calls) {
    boolean called = calls && (bytes[at] == '(' || bytes[at] == '`');
    boolean assigned = bytes[at] == '=' && bytes[at + 1] != '=';
    String use = assigned ? null : member.use();
    if (use != null) {
      Sighting.Kind kind =
          called || isBorrowed() ? Sighting.Kind.CALLED_MEMBER : Sighting.Kind.READ_MEMBER;
      sight(kind, use, start, object);
    }
    if (member.care() != Lookout.Care.NONE) {
      require(calls);
      return withCare(member, start, use != null);
    }
    return use == null || called ? Value.MEMBER : Value.of(Value.INHERITED, sightingCount);
  }

  private boolean isBorrowed() {
    if (bytes[at] != '.') {
      return false;
    }
    for (String key : BuiltIns.BORROWERS) {
      if (text.startsWith(key, at + 1) && !isWordPart(bytes[at + 1 + key.length()])) {
        return true;
      }
    }
    return false;
  }

  /** A call may also follow parentheses around the access, or be optional. */
  private int withCare(Lookout.Member member, int start, boolean inherited) {
    if (member.care() == Lookout.Care.SOURCE) {
      sight(Sighting.Kind.SOURCE, member.name(), start, Value.OTHER);
      return Value.MEMBER;
    }
    if (bytes[at] == '(' && member.care() == Lookout.Care.THIRD_ARGUMENT) {
      require(count(arguments()) < 3);
      return Value.OTHER;
    }
    if (bytes[at] == '(' && member.care() == Lookout.Care.KEY_ARGUMENT) {
      require((arguments() & WITH_KEY) == 0);
      return Value.OTHER;
    }
    require(member.care() == Lookout.Care.STOP_IF_CALLED && bytes[at] != '(' && bytes[at] != '`');
    return inherited ? Value.INHERITED : Value.MEMBER;
  }

  /**
   * Skims a global that is or has a built-in, from its end on. Only uses are taken whose meaning is
   * plain: a value that is tested, stored or passed on must be followed in a tree.
   */
  final int builtIn(Word global, int start, boolean calls, boolean afterInstanceOf) {
    int value = use(global);
    String name = global.text;
    if (bytes[at] == '.') {
      sightPath(name, start, true);
      return path(name, calls);
    }
    if (calls && start == lastItem && (bytes[at] == ',' || bytes[at] == '}' || bytes[at] == ']')) {
      sightPath(name, start, false);
      return Value.SHAPED;
    }
    if (calls && bytes[at] != '(') {
      require(
          afterInstanceOf && bytes[at] != '[' && bytes[at] != '`' && !text.startsWith("?.", at));
      sightPath(name, start, true);
      return Value.OTHER;
    }
    sightPath(name, start, false);
    require(calls || (bytes[at] != '[' && BuiltIns.named(BuiltIn.NEW + name) == null));
    if (bytes[at] == '(') {
      int found = arguments();
      require(BuiltIns.isError(name) ? count(found) < 2 : (found & WITH_INHERITED) == 0);
    }
    return calls ? Value.OTHER : Value.of(Value.NEW, Value.detail(value));
  }

  /** Returns whether the path is that of a built-in. */
  private boolean sightPath(String path, int offset, boolean onlyNamed) {
    BuiltIn builtIn = BuiltIns.atPath(path);
    if (builtIn != null && !(onlyNamed && builtIn.isOldClass())) {
      sight(Sighting.Kind.BUILT_IN, builtIn.name(), offset, Value.OTHER);
    }
    return builtIn != null;
  }

  /** Skims from the dot after a global, or leaves that to {@link #subscripts}. */
  private int path(String global, boolean calls) {
    int dot = at++;
    int start = at;
    Lookout.Member member = key();
    boolean ofInstances = !gaveUp && text.startsWith(BuiltIn.PROTOTYPE, dot);
    if (ofInstances) {
      start = ++at;
      member = key();
    }
    if (gaveUp) {
      return Value.OTHER;
    }
    String path = text.subSequence(dot - global.length(), at);
    if (BuiltIns.GLOBAL_OBJECTS.contains(global)) {
      require(Lookout.roleOf(bytes, start, at) == Word.Role.VARIABLE && !ofInstances);
    } else if (sightPath(path, start, false)) {
      require(calls && (bytes[at] == '(' || bytes[at] == '.') && !path.equals(BuiltIns.JSON_PARSE));
      return calledPath(path, member, start);
    } else if (ofInstances) {
      require(member == null || member.care() == Lookout.Care.NONE);
      return Value.MEMBER;
    } else {
      require(!path.endsWith(".prototype") && !BuiltIns.isError(path));
    }
    at = gaveUp ? at : dot;
    return Value.OTHER;
  }

  private int calledPath(String path, Lookout.@Nullable Member member, int start) {
    if (bytes[at] == '(' && BuiltIns.MAKE_ARRAYS.contains(path)) {
      arguments();
      return Value.ARRAY;
    }
    return member == null || member.care() == Lookout.Care.NONE
        ? Value.MEMBER
        : withCare(member, start, false);
  }
}
