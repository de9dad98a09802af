package dev.weir.compiler.skim;

import static dev.weir.compiler.syntax.Lexical.isWordPart;

import dev.weir.compiler.builtins.BuiltIn;
import dev.weir.compiler.builtins.BuiltIns;
import dev.weir.compiler.builtins.Candidates;
import dev.weir.compiler.chunk.PatternUses;
import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Sighting;
import dev.weir.compiler.syntax.Text;
import dev.weir.compiler.syntax.Touches;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sights the uses of built-ins whose meaning is plain, and gives up at the others. */
abstract class BuiltInUses extends Literals {
  /** Where the last item of an array, or value of a property, began. */
  int lastItem = -1;

  /** Likewise the last operand of {@code typeof}. */
  int lastTypeTested = -1;

  private record Argument(int start, int value) {}

  BuiltInUses(Text text, Set<Syntax> lowered, Touches touches) {
    super(text, lowered, touches);
  }

  abstract int assignment();

  static boolean beginsSubscript(byte c) {
    return c == '.' || c == '(' || c == '[' || c == '`';
  }

  /** Takes a property's name, and returns it if it matters. */
  final Lookout.@Nullable Member key() {
    int start = at;
    long key = skipWord();
    return gaveUp ? null : Lookout.member(bytes, start, at, key);
  }

  /** Takes a value that a loop or a spread uses up, so that no other code gets it. */
  final void consumed(int value) {
    if (value == Value.ITERATOR && !gaveUp) {
      sightingCount--;
    }
  }

  /** Skims an item of an array or of arguments. */
  final int spreadOrValue() {
    if (!eatEllipsis()) {
      return assignment();
    }
    uses(Syntax.SPREAD);
    consumed(assignment());
    return Value.SPREAD;
  }

  /** Skims from the parenthesis on. */
  final void arguments() {
    at++;
    if (!eat(')')) {
      do {
        spreadOrValue();
      } while (eat(','));
      expect(')');
    }
  }

  /** Likewise, where they matter. */
  private List<Argument> listArguments() {
    List<Argument> found = new ArrayList<>();
    at++;
    if (!eat(')')) {
      do {
        found.add(new Argument(at, spreadOrValue()));
        mayBeKey(found.getLast().value);
      } while (eat(','));
      expect(')');
    }
    return gaveUp ? List.of() : found;
  }

  /** Skims from the end of a member's name. */
  final int sought(Lookout.Member member, int start, int object, boolean calls) {
    boolean called = calls && (bytes[at] == '(' || bytes[at] == '`');
    boolean assigned = bytes[at] == '=' && bytes[at + 1] != '=';
    String use = assigned ? null : member.use();
    if (use != null) {
      require(object != Value.ITERATOR);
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
    if (bytes[at] != '(') {
      require(member.care() == Lookout.Care.MAKES_ITERATOR && bytes[at] != '`');
      return inherited ? Value.INHERITED : Value.MEMBER;
    }
    int call = at;
    switch (member.care()) {
      case MAKES_ITERATOR -> {
        arguments();
        sight(Sighting.Kind.ITERATOR, Candidates.ITERATOR_PASSED_ON, call, Value.OTHER);
        return Value.ITERATOR;
      }
      case LISTENS -> listener(call, listArguments());
      case CREATES -> require(!mayBe("template", listArguments(), 0));
      case DEFINES -> require(!mayBe("name", listArguments(), 1));
      default -> giveUp();
    }
    return Value.OTHER;
  }

  private void listener(int call, List<Argument> arguments) {
    Argument third = arguments.size() < 3 ? null : arguments.get(2);
    if (third != null && third.value == Value.SHAPED) {
      require(bytes[third.start] == '!');
    } else if (third != null) {
      sight(Sighting.Kind.BUILT_IN, Candidates.LISTENER_OPTIONS, call, Value.OTHER);
    }
  }

  /** A variable that holds such a string has ended the skim, or will have the fold opened. */
  private boolean mayBe(String key, List<Argument> arguments, int place) {
    int value = place < arguments.size() ? arguments.get(place).value : Value.OTHER;
    return Value.kind(value) == Value.STRING && text.startsWith(key, Value.detail(value) + 1);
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
      require(afterInstanceOf || (start == lastTypeTested && BuiltIns.named(name) == null));
      require(!beginsSubscript(bytes[at]) && !text.startsWith("?.", at));
      sightPath(name, start, true);
      return Value.OTHER;
    }
    sightPath(name, start, false);
    require(calls || (bytes[at] != '[' && BuiltIns.named(BuiltIn.NEW + name) == null));
    if (bytes[at] == '(') {
      called(name, calls ? at : start - "new ".length());
    }
    return calls ? Value.OTHER : Value.of(Value.NEW, Value.detail(value));
  }

  private void called(String global, int call) {
    if (global.equals("RegExp")) {
      pattern(call, listArguments());
    } else if (BuiltIns.isError(global)) {
      require(listArguments().size() < 2);
    } else if (global.equals("Boolean")) {
      listArguments().forEach(it -> require(!Value.isInherited(it.value)));
    } else {
      arguments();
    }
  }

  /** A constant pattern, and flags that may be new, are left to the tree. */
  private void pattern(int call, List<Argument> arguments) {
    if (!arguments.isEmpty()) {
      int source = arguments.getFirst().value;
      require(Value.kind(source) != Value.STRING);
      require(arguments.stream().skip(1).allMatch(it -> areOldFlags(it.value)));
      sight(Sighting.Kind.PATTERN, PatternUses.AT_RUN_TIME, call, source);
    }
  }

  private boolean areOldFlags(int value) {
    if (Value.kind(value) != Value.STRING) {
      return false;
    }
    int quote = Value.detail(value);
    int end = quote + 1;
    while (PatternUses.isFlag(bytes[end]) && !PatternUses.isNewFlag(bytes[end])) {
      end++;
    }
    return bytes[end] == bytes[quote];
  }

  /** Returns whether the path is that of a built-in. */
  private boolean sightPath(String path, int offset, boolean onlyNamed) {
    BuiltIn builtIn = BuiltIns.atPath(path);
    if (builtIn != null && !(onlyNamed && builtIn.isOldClass())) {
      sight(Sighting.Kind.BUILT_IN, builtIn.name(), offset, Value.OTHER);
    }
    return builtIn != null;
  }

  /** Skims from the dot after a global, or leaves that to {@link Subscripts}. */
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
    } else if (path.equals(BuiltIns.JSON_PARSE)) {
      List<Argument> arguments = calls && bytes[at] == '(' ? listArguments() : List.of();
      require(arguments.size() == 1 && arguments.getFirst().value != Value.SPREAD);
      return Value.OTHER;
    } else if (sightPath(path, start, false)) {
      if (calls && isWholeKey(dot - global.length())) {
        return Value.MEMBER;
      }
      require(calls && (bytes[at] == '(' || bytes[at] == '.'));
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

  /** Whether brackets hold just the code from there to here, and nothing calls what they give. */
  private boolean isWholeKey(int start) {
    return start > 0
        && bytes[start - 1] == '['
        && bytes[at] == ']'
        && "()?".indexOf(bytes[at + 1]) < 0;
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
