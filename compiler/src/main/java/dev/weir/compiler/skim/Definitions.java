package dev.weir.compiler.skim;

import static dev.weir.compiler.syntax.Lexical.isDigit;
import static dev.weir.compiler.syntax.Lexical.isWordStart;

import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Lexical;
import dev.weir.compiler.syntax.Sighting;
import dev.weir.compiler.syntax.Text;
import dev.weir.compiler.syntax.Touches;
import java.util.BitSet;
import java.util.Set;

/** Skims functions, classes, objects and the patterns that declare variables. */
abstract class Definitions extends Expressions {
  // Kinds of function, as bits.
  static final int ASYNC = 1;
  static final int GENERATOR = 2;
  static final int METHOD = 4;
  static final int DERIVED_CONSTRUCTOR = 8;
  private static final int ARROW = 16;

  /** Where the texts of functions, and the members of classes, begin that were given up. */
  final BitSet refusedFunctions = new BitSet();

  final BitSet refusedMembers = new BitSet();

  private final ObjectKeys keys = new ObjectKeys();

  Definitions(Text text, Set<Syntax> lowered, Touches touches, boolean maySplice) {
    super(text, lowered, touches);
    splicer.enabled = maySplice;
  }

  /** Skims a function's braces and what is in them. */
  abstract void body();

  @Override
  final int arrow(boolean isAsync) {
    uses(Syntax.ARROW_FUNCTIONS);
    function(isAsync ? ARROW | ASYNC : ARROW);
    return Value.ARROW;
  }

  /** A generator is left to the parser, because calling it makes an iterator. */
  @Override
  final int functionExpression(boolean isAsync) {
    skipSpace();
    int declared = declarationCount;
    int used = useCount;
    int sighted = sightingCount;
    if (bytes[at] == '(') {
      function(isAsync ? ASYNC : 0);
      lastAnonymousEnd = at;
    } else {
      namedFunction(LEXICAL, isAsync ? ASYNC : 0);
    }
    lastFunctionEnd = at;
    endBlock(declared, used, sighted);
    return Value.SHAPED;
  }

  /** Skims from the name on, which is declared as the given kind. */
  final void namedFunction(int declaration, int kind) {
    Word name = word();
    declare(name, declaration, Value.OTHER);
    functionNames.add(name.text);
    afterName(name, kind);
  }

  final void afterName(Word name, int kind) {
    // Old Safari refuses a parameter of the function's own name.
    require(!mayMeetOldWebKit || !Lexical.listsParameter(text, at, name.text));
    function(kind);
  }

  /** Skims from the parameters on. */
  final void function(int kind) {
    int start = at;
    int declared = declarationCount;
    int used = useCount;
    int sighted = sightingCount;
    boolean outerAsync = async;
    boolean outerGenerator = generator;
    boolean outerProperty = allowsSuperProperty;
    boolean outerCall = allowsSuperCall;
    boolean outerStrict = strict;
    int outerOwners = owners;
    boolean outerSplicing = splicer.allowed;
    splicer.allowed = false;
    functions++;
    if ((kind & ARROW) == 0) {
      owners++;
      allowsSuperProperty = (kind & METHOD) != 0;
      allowsSuperCall = (kind & DERIVED_CONSTRUCTOR) != 0;
    }
    async = false;
    generator = false;
    parameters((kind & ARROW) != 0);
    int usedByParameters = useCount;
    async = (kind & ASYNC) != 0;
    generator = (kind & GENERATOR) != 0;
    if (async || generator) {
      uses(
          !async
              ? Syntax.GENERATORS
              : generator ? Syntax.ASYNC_GENERATORS : Syntax.ASYNC_FUNCTIONS);
    }
    code((kind & ARROW) == 0 || bytes[at] == '{');
    splicer.allowed = outerSplicing;
    endFunction(declared, used, usedByParameters, sighted);
    functions--;
    owners = outerOwners;
    async = outerAsync;
    generator = outerGenerator;
    allowsSuperProperty = outerProperty;
    allowsSuperCall = outerCall;
    strict = outerStrict;
    if (gaveUp) {
      refusedFunctions.set(start);
    }
  }

  private void code(boolean braced) {
    int start = at;
    String outerDeclared = splicer.declared;
    splicer.declared = "";
    splicer.allowed = splicer.enabled;
    if (braced) {
      body();
    } else {
      assignment();
    }
    if (!splicer.declared.isEmpty()) {
      splicer.declareIn(start, at, braced);
    }
    splicer.declared = outerDeclared;
  }

  private void parameters(boolean ofArrow) {
    if (!eat('(')) {
      require(ofArrow);
      declare(word(), PARAMETER, Value.OTHER);
    } else if (!eat(')')) {
      do {
        boolean rest = eatEllipsis();
        boolean plain = isWordStart(bytes[at]);
        if (rest && ofArrow) {
          uses(Syntax.SPREAD); // As the parser has it.
        }
        target(PARAMETER);
        require(!rest || bytes[at] == ')');
        if (fallback() || rest || !plain) {
          uses(Syntax.PARAMETERS);
        }
      } while (eat(','));
      expect(')');
    }
    require(!ofArrow || (eat('=') && eat('>')));
  }

  private boolean fallback() {
    if (!eat('=')) {
      return false;
    }
    namingValue();
    return true;
  }

  /** Skims a name or a pattern, and declares its variables. */
  final void target(int kind) {
    byte c = bytes[at];
    if (c != '[' && c != '{') {
      declare(word(), kind, Value.OTHER);
      return;
    }
    at++;
    enter();
    uses(Syntax.DESTRUCTURING);
    char close = c == '[' ? ']' : '}';
    while (!eat(close) && !gaveUp) {
      if (eatEllipsis()) {
        uses(c == '[' ? Syntax.SPREAD : Syntax.OBJECT_REST_SPREAD);
        declare(word(), kind, Value.OTHER);
        require(bytes[at] == close);
      } else if (c == '{' || !eat(',')) {
        if (c == '{') {
          patternKey();
        }
        target(kind);
        fallback();
        require(eat(',') || bytes[at] == close);
      }
    }
    leave();
  }

  /** Stops before the target, which in shorthand is the key again. */
  private void patternKey() {
    int start = at;
    Lookout.Member member = key();
    String use = member == null ? null : member.use();
    if (use != null) {
      sight(Sighting.Kind.READ_MEMBER, use, start, Value.OTHER);
    }
    if (!eat(':') && !gaveUp) {
      at = start;
      uses(Syntax.SHORTHAND_PROPERTIES);
    }
  }

  @Override
  final int object() {
    at++;
    int opened = keys.open();
    while (!eat('}') && !gaveUp) {
      property();
      require(eat(',') || bytes[at] == '}');
    }
    require(keys.close(opened));
    return Value.OTHER;
  }

  private void property() {
    int start = at;
    if (eatEllipsis()) {
      uses(Syntax.OBJECT_REST_SPREAD);
      consumed(assignment());
      return;
    }
    skipKey();
    byte c = bytes[at];
    if (lowers(Syntax.DUPLICATE_KEYS)) {
      require(c == ':' && bytes[start] != '[');
      if (!gaveUp) {
        keys.add(bytes, start, at);
      }
    }
    if (eat(':')) {
      lastItem = at;
      namingValue();
    } else if (c == ',' || c == '}' || c == '=') {
      at = start;
      Word word = word();
      require(word.role == Word.Role.VARIABLE);
      use(word);
      uses(Syntax.SHORTHAND_PROPERTIES);
      flat = false;
      strays += fallback() ? 1 : 0;
    } else if (!method(start, METHOD)) {
      uses(Syntax.SHORTHAND_PROPERTIES);
    }
  }

  private void skipKey() {
    byte c = bytes[at];
    if (c == '"' || c == '\'') {
      skipString();
    } else if (eat('[')) {
      uses(Syntax.COMPUTED_PROPERTIES);
      assignment();
      expect(']');
    } else if (isDigit(c)) {
      number();
    } else {
      skipWord();
    }
  }

  /** Goes on after what began as its key, and returns whether it is a getter or a setter. */
  private boolean method(int start, int kind) {
    if (bytes[at] == '(') {
      function(kind);
      return false;
    }
    boolean isAsync = spells("async", start);
    require(isAsync || spells("get", start) || spells("set", start));
    skipSpace();
    skipKey();
    function(isAsync ? METHOD | ASYNC : METHOD);
    return !isAsync;
  }

  private boolean spells(String word, int start) {
    return at - start == word.length() && text.startsWith(word, start);
  }

  @Override
  final int classExpression() {
    skipSpace();
    int declared = declarationCount;
    int used = useCount;
    int sighted = sightingCount;
    boolean derived = eat("extends");
    if (!derived && bytes[at] != '{') {
      className();
      skipSpace();
      derived = eat("extends");
    }
    classTail(derived);
    endBlock(declared, used, sighted);
    return Value.SHAPED;
  }

  final void className() {
    Word name = word();
    declare(name, LEXICAL, Value.OTHER);
    functionNames.add(name.text);
  }

  /** Skims from the parent class on, or else from the brace. */
  final void classTail(boolean derived) {
    uses(Syntax.CLASSES);
    boolean outerStrict = strict;
    strict = true;
    enter();
    if (derived) {
      parent();
    }
    expect('{');
    while (!eat('}') && !gaveUp) {
      int start = at;
      classMember(derived, false);
      if (gaveUp) {
        refusedMembers.set(start);
      }
    }
    leave();
    strict = outerStrict;
  }

  private void parent() {
    if (!isWordStart(bytes[at])) {
      require(eat('('));
      expression();
      expect(')');
      subscripts(Value.OTHER, true, true);
      return;
    }
    Word word = word();
    require(word.role == Word.Role.VARIABLE);
    subscripts(use(word), true, true);
  }

  /**
   * With {@code onlyMethods}, takes none of those that lowering the class's fields would change.
   */
  final void classMember(boolean derived, boolean onlyMethods) {
    boolean isStatic = eat("static");
    if (isStatic && bytes[at] == '(') {
      function(METHOD);
      return;
    }
    int start = at;
    boolean worded = isWordStart(bytes[at]);
    skipKey();
    boolean constructor = !isStatic && spells("constructor", start);
    byte c = bytes[at];
    if (onlyMethods) {
      require(worded && !constructor && (c == '(' || c == ' '));
    }
    if (c != '=' && c != ';' && c != '}') {
      method(start, constructor && derived ? METHOD | DERIVED_CONSTRUCTOR : METHOD);
      return;
    }
    uses(Syntax.CLASS_FIELDS);
    if (eat('=')) {
      fieldValue();
    }
    require(eat(';') || bytes[at] == '}');
  }

  private void fieldValue() {
    boolean outerAsync = async;
    boolean outerGenerator = generator;
    boolean outerProperty = allowsSuperProperty;
    boolean outerCall = allowsSuperCall;
    async = false;
    generator = false;
    allowsSuperProperty = false;
    allowsSuperCall = false;
    boolean outerSplicing = splicer.allowed;
    splicer.allowed = false;
    functions++;
    owners++;
    namingValue();
    splicer.allowed = outerSplicing;
    owners--;
    functions--;
    async = outerAsync;
    generator = outerGenerator;
    allowsSuperProperty = outerProperty;
    allowsSuperCall = outerCall;
  }
}
