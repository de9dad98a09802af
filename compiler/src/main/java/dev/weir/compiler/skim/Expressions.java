package dev.weir.compiler.skim;

import static dev.weir.compiler.syntax.Lexical.endsExpression;
import static dev.weir.compiler.syntax.Lexical.isDigit;
import static dev.weir.compiler.syntax.Lexical.isWordStart;

import dev.weir.compiler.chunk.Syntax;
import dev.weir.compiler.syntax.Text;
import dev.weir.compiler.syntax.Touches;
import java.util.BitSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Skims operators and their operands. With no tree to build, precedence hardly matters. */
abstract class Expressions extends Chains {
  // Kinds of operator.
  private static final int NONE = 0;
  private static final int ARITHMETIC = 1;
  private static final int EQUALITY = 2;
  private static final int LOGICAL = 3;
  private static final int COALESCE = 4;
  private static final int POWER = 5;
  private static final int IN = 6;
  private static final int INSTANCEOF = 7;
  private static final int ASSIGN = 8;
  private static final int LOGICAL_ASSIGN = 9;

  /** Where expressions begin that were given up. */
  final BitSet refusedExpressions = new BitSet();

  /** How many functions with a {@code this} of their own are around. */
  int owners;

  /** That number in a method that is itself the fold; else 0. */
  int ownersInRoot;

  boolean async;
  boolean generator;
  boolean allowsSuperProperty;
  boolean allowsSuperCall;
  boolean dependsOnPlace;
  boolean usesSuper;

  /** How much has been met that only parameters may have. */
  int strays;

  int inOperators;

  // Of function expressions.
  int lastFunctionEnd;
  int lastAnonymousEnd;

  /** Where the last operand began that only a logical operator, or none, stands before. */
  private int lastLoneOperand;

  /** The kinds of the last array's items, as bits. */
  private int lastArrayKinds;

  /** Keeps nested parameters from being read twice at every level. */
  private final BitSet arrows = new BitSet();

  Expressions(Text text, Set<Syntax> lowered, Touches touches) {
    super(text, lowered, touches);
  }

  /** Skims from the parameters on. */
  abstract int arrow(boolean isAsync);

  /** This and the next skim from the end of their keywords on. */
  abstract int functionExpression(boolean isAsync);

  abstract int classExpression();

  abstract int object();

  @Override
  final int expression() {
    int value = assignment();
    while (eat(',')) {
      value = Value.passingOn(assignment());
    }
    return value;
  }

  @Override
  final int assignment() {
    int start = at;
    // The commonest case needs none of the rules.
    Word letter = endsExpression(bytes[start + 1]) ? letterAt(start) : null;
    if (letter != null) {
      return useLetter(letter);
    }
    enter();
    int value = bytes[at] == '(' && arrows.get(at) ? arrow(false) : operations(start);
    leave();
    if (gaveUp) {
      refusedExpressions.set(start);
    }
    return value;
  }

  /** Skims a value that gives an anonymous function its name, which old engines need in writing. */
  final int namingValue() {
    int start = at;
    int value = assignment();
    require(
        value != Value.SHAPED
            || lastAnonymousEnd <= start
            || lastAnonymousEnd > at
            || !lowers(Syntax.FUNCTION_NAME));
    return value;
  }

  /** Likewise the value of a variable, or of a pattern. */
  final int valueOf(@Nullable Word variable) {
    int start = at;
    int value = namingValue();
    if (variable != null && (value == Value.ARROW || (value == Value.SHAPED && mayDefine(start)))) {
      functionNames.add(variable.text);
    }
    return value;
  }

  private boolean mayDefine(int start) {
    return bytes[start] == '('
        || text.startsWith("function", start)
        || text.startsWith("class", start)
        || text.startsWith("async", start);
  }

  /** Old WebKit refuses some functions at the start of a target. */
  private void write(int target, int start) {
    write(target);
    require(lastFunctionEnd <= start || lastFunctionEnd > at || !mayMeetOldWebKit);
  }

  private int operations(int start) {
    int used = useCount;
    int sighted = sightingCount;
    int strayed = strays;
    int spliced = splicer.count();
    lastLoneOperand = start;
    int value = operand(true, false);
    byte c = bytes[at];
    if (c == ',' || c == ')' || c == ';' || c == '}' || value == Value.ARROW) {
      return value;
    }
    if (c == '=' && bytes[at + 1] == '>') {
      // Only now does it show that these were parameters.
      if (bytes[start] == '(') {
        arrows.set(start);
      }
      at = start;
      useCount = used;
      sightingCount = sighted;
      strays = strayed;
      splicer.keepOnly(spliced);
      return arrow(false);
    }
    int operator = operator();
    if (operator == ASSIGN) {
      if (value == Value.ARRAY) {
        destructure(start, used);
      } else {
        write(value, start);
      }
      if (Value.kind(value) == Value.NAME) {
        valueOf(wordOf(value));
      } else {
        assignment();
      }
      return Value.OTHER;
    }
    if (operator == LOGICAL_ASSIGN) {
      logicalAssignment(value, start);
      return Value.OTHER;
    }
    value = operator == NONE ? value : binaries(value, start, operator);
    if (!eat('?')) {
      return value;
    }
    tested(value);
    assignment();
    expect(':');
    assignment();
    return Value.OTHER;
  }

  /** Skims from the end of the operator. */
  private void logicalAssignment(int target, int start) {
    int operator = at - "||=".length();
    write(target, start);
    if (!splices(Syntax.LOGICAL_ASSIGNMENT)) {
      namingValue();
      return;
    }
    String again =
        isBareName(target, start)
            ? wordOf(target).text
            : keepObject(start, operator, false)
                + (gaveUp ? "" : text.subSequence(lastKey, operator));
    if (bytes[operator] == '?') {
      splicer.coalescingAssignment(operator, keep(target, start, operator, Splicer.VALUE), again);
      namingValue();
    } else {
      namingValue();
      splicer.logicalAssignment(operator, again, at);
    }
  }

  private int binaries(int first, int start, int firstOperator) {
    int left = first;
    int leftStart = start;
    boolean alone = true;
    int met = 0;
    for (int operator = firstOperator; operator != NONE; operator = operator()) {
      met |= 1 << operator;
      boolean logical = operator == LOGICAL || operator == COALESCE;
      if (logical && alone) {
        tested(left);
      } else if (operator == POWER) {
        require(left != Value.NULLISH && left != Value.SHAPED); // No prefix may stand before it.
      } else if (operator == IN) {
        usedAsKey(left);
      } else {
        require(operator < ASSIGN);
      }
      if (operator == COALESCE && splices(Syntax.NULLISH_COALESCING)) {
        int end = at - "??".length();
        splicer.coalesce(end, keep(alone ? left : Value.OTHER, leftStart, end, Splicer.VALUE));
        leftStart = at;
      }
      require(operator != INSTANCEOF || !lowers(Syntax.TYPEOF_SYMBOL));
      lastLoneOperand = logical ? at : -1;
      int right = operand(false, operator == INSTANCEOF);
      if (operator == EQUALITY && (left == Value.NULLISH || right == Value.NULLISH)) {
        tested(left);
        tested(right);
      }
      left = right;
      alone = logical;
    }
    require((met >> LOGICAL & met >> COALESCE & 1) == 0);
    if (leftStart != start && bytes[at] == '?') {
      splicer.enclose(start, at);
    }
    return alone ? Value.passingOn(left) : Value.OTHER;
  }

  /** Takes a binary operator or an assignment's, if there is one. */
  private int operator() {
    byte c = bytes[at];
    byte second = bytes[at + 1];
    return switch (c) {
      case '=' -> second == c ? equality() : step(1, ASSIGN);
      case '!' -> second == '=' ? equality() : NONE;
      case '+', '-' -> second == c ? NONE : additive(c, second);
      case '/', '%', '^' -> second == c ? NONE : orAssigning(1, ARITHMETIC);
      case '*' -> second == c ? power() : orAssigning(1, ARITHMETIC);
      case '&', '|' -> second == c ? logical(LOGICAL) : orAssigning(1, ARITHMETIC);
      case '?' -> second == c ? logical(COALESCE) : NONE;
      case '<', '>' -> angle(c, second);
      case ' ', 'i' -> wordOperator();
      default -> NONE;
    };
  }

  private int step(int length, int operator) {
    at += length;
    return operator;
  }

  private int orAssigning(int length, int operator) {
    return bytes[at + length] == '=' ? step(length + 1, ASSIGN) : step(length, operator);
  }

  /** A space keeps it from a sign. */
  private int additive(byte c, byte second) {
    return second == ' ' && bytes[at + 2] == c ? step(2, ARITHMETIC) : orAssigning(1, ARITHMETIC);
  }

  private int equality() {
    return step(bytes[at + 2] == '=' ? 3 : 2, EQUALITY);
  }

  private int power() {
    int operator = orAssigning(2, POWER);
    uses(Syntax.EXPONENTIATION);
    return operator;
  }

  private int logical(int plain) {
    return bytes[at + 2] == '=' ? step(3, LOGICAL_ASSIGN) : step(2, plain);
  }

  private int angle(byte c, byte second) {
    if (second == c) {
      return orAssigning(c == '>' && bytes[at + 2] == c ? 3 : 2, ARITHMETIC);
    }
    // It may end a script element, or begin a comment.
    boolean delicate = c == '<' && (second == '/' || (second == '!' && bytes[at + 2] == '-'));
    return delicate ? NONE : step(second == '=' ? 2 : 1, ARITHMETIC);
  }

  private int wordOperator() {
    int start = at;
    skipSpace();
    if (eat("in")) {
      inOperators++;
      return IN;
    }
    if (eat("instanceof")) {
      return INSTANCEOF;
    }
    at = start;
    return NONE;
  }

  /** Skims an operand with its prefixes and suffixes. Only the first may be an arrow or a yield. */
  private int operand(boolean first, boolean afterInstanceOf) {
    int start = at;
    byte c = bytes[start];
    int value;
    Word letter = letterAt(start);
    if (letter != null) {
      value = useLetter(letter);
    } else if (isWordStart(c)) {
      Word word = word();
      switch (word.role) {
        case VARIABLE -> value = use(word);
        case BUILT_IN -> value = builtIn(word, start, true, afterInstanceOf);
        case TYPEOF -> {
          return typeOf(start == lastLoneOperand);
        }
        case VOID, DELETE, AWAIT -> {
          return prefixed(word.role);
        }
        case ASYNC, YIELD -> {
          require(first);
          return word.role == Word.Role.ASYNC ? afterAsync() : afterYield();
        }
        default -> value = keyword(word);
      }
    } else if (c == '!' || c == '-' || c == '+' || c == '~') {
      return prefixed(c);
    } else {
      value = unworded(c);
    }
    if (beginsSubscript(bytes[at])) {
      value = subscripts(value, true, true);
    }
    c = bytes[at];
    if (c == '?' && atOptionalLink()) {
      return chain(value, start, first);
    }
    if ((c == '+' || c == '-') && bytes[at + 1] == c) {
      at += 2;
      write(value, start);
      return Value.OTHER;
    }
    return value;
  }

  private int nestedOperand() {
    enter();
    int value = operand(false, false);
    leave();
    return value;
  }

  private int prefixed(byte sign) {
    int start = at++;
    boolean updates = (sign == '+' || sign == '-') && eat(sign);
    int value = nestedOperand();
    if (updates) {
      write(value, start);
    } else if (sign == '!') {
      tested(value);
    }
    return Value.SHAPED;
  }

  private int prefixed(Word.Role keyword) {
    skipSpace();
    int value = nestedOperand();
    switch (keyword) {
      case DELETE -> require(Value.isMember(value));
      case AWAIT -> require(async);
      default -> {
        return Value.NULLISH;
      }
    }
    return Value.SHAPED;
  }

  private int typeOf(boolean alone) {
    skipSpace();
    lastTypeTested = at;
    tested(nestedOperand());
    require(!lowers(Syntax.TYPEOF_SYMBOL) || (alone && TypeTests.rulesOutSymbols(text, at)));
    return Value.SHAPED;
  }

  private int afterAsync() {
    skipSpace();
    return eat("function") ? subscripts(functionExpression(true), true, true) : arrow(true);
  }

  private int afterYield() {
    require(generator);
    skipSpace();
    if (eat('*') || !endsExpression(bytes[at])) {
      assignment();
    }
    require(endsExpression(bytes[at]));
    return Value.OTHER;
  }

  /** Skims an operand that a keyword begins, up to its subscripts. */
  private int keyword(Word word) {
    return switch (word.role) {
      case THIS -> {
        dependsOnPlace |= owners == 0;
        yield Value.SHAPED;
      }
      case TRUE, FALSE -> Value.SHAPED;
      case NULL -> Value.NULLISH;
      case UNDEFINED -> {
        use(word);
        yield Value.NULLISH;
      }
      case ARGUMENTS -> owners > 0 ? Value.SHAPED : giveUp();
      case FUNCTION -> functionExpression(false);
      case CLASS -> classExpression();
      case NEW -> construction();
      case SUPER -> {
        byte c = bytes[at];
        require(c == '(' ? allowsSuperCall : allowsSuperProperty && (c == '.' || c == '['));
        uses(Syntax.OBJECT_SUPER);
        dependsOnPlace |= owners == ownersInRoot;
        usesSuper |= owners == ownersInRoot;
        yield Value.SHAPED;
      }
      default -> giveUp();
    };
  }

  private int construction() {
    skipSpace();
    enter();
    int start = at;
    int value;
    if (isWordStart(bytes[at])) {
      Word word = word();
      value =
          switch (word.role) {
            case VARIABLE -> use(word);
            case BUILT_IN -> builtIn(word, start, false, false);
            default -> keyword(word);
          };
      if (word.role == Word.Role.BUILT_IN && Value.kind(value) == Value.NEW) {
        require(bytes[at - 1] == ')' || !atOptionalLink());
        leave();
        return value;
      }
    } else {
      value = unworded(bytes[at]);
    }
    callee(subscripts(value, false, true));
    require(!atOptionalLink());
    if (bytes[at] == '(') {
      arguments();
    }
    leave();
    return Value.OTHER;
  }

  private int unworded(byte first) {
    if (isDigit(first)) {
      return number();
    }
    return switch (first) {
      case '(' -> parentheses();
      case '[' -> array();
      case '{' -> object();
      case '"', '\'' -> string();
      case '`' -> template(false);
      case '/' -> regex();
      default -> isFraction(at) ? number() : giveUp();
    };
  }

  private int parentheses() {
    at++;
    if (eat(')')) {
      strays++;
      return Value.OTHER;
    }
    int value = inParentheses();
    while (eat(',')) {
      value = Value.passingOn(inParentheses());
    }
    expect(')');
    return value == Value.ARROW ? Value.SHAPED : value;
  }

  private int array() {
    at++;
    int kinds = 0;
    while (!eat(']') && !gaveUp) {
      if (!eat(',')) {
        lastItem = at;
        kinds |= 1 << Value.kind(spreadOrValue());
        require(eat(',') || bytes[at] == ']');
      }
    }
    lastArrayKinds = kinds;
    return Value.ARRAY;
  }

  /** Takes the array that has just ended as a pattern, if it has only names or only members. */
  private void destructure(int start, int firstUse) {
    uses(Syntax.DESTRUCTURING);
    require(bytes[start] == '[' && bytes[at - 2] == ']');
    if (lastArrayKinds == 1 << Value.NAME && !gaveUp) {
      writeAll(firstUse);
    } else {
      require(lastArrayKinds == 1 << Value.MEMBER && !mayMeetOldWebKit);
    }
  }

  private int inParentheses() {
    int value = spreadOrValue();
    strays += value == Value.SPREAD ? 1 : 0;
    return value;
  }
}
