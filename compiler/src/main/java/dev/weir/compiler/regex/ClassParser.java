package dev.weir.compiler.regex;

import dev.weir.compiler.regex.CharacterClass.Brackets;
import dev.weir.compiler.regex.CharacterClass.Operator;
import dev.weir.compiler.regex.CharacterClass.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads character classes, in the classic grammar and in that of the {@code v} flag. */
final class ClassParser {
  /** The letters that make a class when escaped. */
  private static final String ESCAPES = "dDsSwW";

  private static final String NEVER_DOUBLED = "&!#$%*+,.:;<=>?@^`~";
  private static final String MAY_BE_ESCAPED = "&-!#%,:;<=>@`~";
  private static final int MAX_DEPTH = 200;

  private final Cursor in;
  private final Mode mode;

  ClassParser(Cursor in, Mode mode) {
    this.in = in;
    this.mode = mode;
  }

  boolean atEscape() {
    return in.peek() == '\\'
        && (mode.unicode() ? ESCAPES + "pP" : ESCAPES).indexOf(in.peek(1)) >= 0;
  }

  CharacterClass escape() {
    in.next();
    char letter = (char) in.next();
    if (ESCAPES.indexOf(letter) >= 0) {
      return new CharacterClass.Escape(letter);
    }
    if (!in.eat("{")) {
      throw in.error("a property's name must follow in braces");
    }
    int start = in.position();
    while (in.peek() != '}') {
      in.next();
    }
    String name = in.since(start);
    if (!UnicodeProperties.exists(name)) {
      throw new RegexSyntaxException(start, "unknown Unicode property");
    }
    if (UnicodeProperties.hasStrings(name) && (!mode.sets() || letter == 'P')) {
      throw new RegexSyntaxException(start, "this property needs the v flag and has no negation");
    }
    in.next();
    return new CharacterClass.Property(name, letter == 'P');
  }

  /** Reads a class from its opening bracket. */
  CharacterClass brackets() {
    return mode.sets() ? setBrackets(0) : classicBrackets();
  }

  private CharacterClass classicBrackets() {
    in.next();
    boolean negated = in.eat("^");
    List<CharacterClass> parts = new ArrayList<>();
    while (!in.eat("]")) {
      CharacterClass low = classicAtom();
      if (in.peek(1) == ']' || !in.eat("-")) {
        parts.add(low);
        continue;
      }
      CharacterClass high = classicAtom();
      if (mode.unicode() || (low instanceof Range && high instanceof Range)) {
        parts.add(range(low, high));
      } else {
        parts.addAll(List.of(low, single('-'), high));
      }
    }
    return new Brackets(Operator.UNION, negated, parts);
  }

  private CharacterClass classicAtom() {
    if (atEscape()) {
      return escape();
    }
    return single(in.eat("\\") ? in.characterEscape(true) : in.next());
  }

  private Range range(CharacterClass low, CharacterClass high) {
    if (low instanceof Range from && high instanceof Range to && from.first() <= to.first()) {
      return new Range(from.first(), to.first());
    }
    throw in.error("bad range in a character class");
  }

  private static Range single(int codePoint) {
    return new Range(codePoint, codePoint);
  }

  private CharacterClass setBrackets(int depth) {
    if (depth > MAX_DEPTH) {
      throw in.error("character classes are nested too deeply");
    }
    in.next();
    boolean negated = in.eat("^");
    Operator operator = Operator.UNION;
    List<CharacterClass> operands = new ArrayList<>();
    while (!in.eat("]")) {
      if (operator != Operator.UNION
          && (!in.eat(operator == Operator.INTERSECTION ? "&&" : "--")
              || (operator == Operator.INTERSECTION && in.at("&")))) {
        throw in.error("set operations cannot be mixed without brackets");
      }
      CharacterClass operand = setOperand(depth);
      if (operands.isEmpty() && (in.at("&&") || in.at("--"))) {
        operator = in.at("&&") ? Operator.INTERSECTION : Operator.SUBTRACTION;
      } else if (operator == Operator.UNION && in.eat("-")) {
        operand = range(operand, setOperand(depth));
      }
      operands.add(operand);
    }
    Brackets brackets = new Brackets(operator, negated, operands);
    if (negated && brackets.mayContainStrings()) {
      throw in.error("a class with strings cannot be negated");
    }
    return brackets;
  }

  private CharacterClass setOperand(int depth) {
    if (in.at("[")) {
      return setBrackets(depth + 1);
    }
    if (in.eat("\\q{")) {
      return strings();
    }
    return atEscape() ? escape() : single(setCharacter());
  }

  private CharacterClass strings() {
    List<Members> members = new ArrayList<>();
    do {
      StringBuilder string = new StringBuilder();
      while (!in.atAnyOf("|}")) {
        string.appendCodePoint(setCharacter());
      }
      members.add(
          string.codePointCount(0, string.length()) == 1
              ? Members.of(CodePoints.of(string.codePointAt(0)))
              : new Members(CodePoints.NONE, Set.of(string.toString())));
    } while (in.next() == '|');
    return new CharacterClass.Strings(Members.union(members));
  }

  private int setCharacter() {
    if (in.eat("\\")) {
      return in.atAnyOf(MAY_BE_ESCAPED) ? in.next() : in.characterEscape(true);
    }
    if (in.atAnyOf("()[]{}/-|") || (in.atAnyOf(NEVER_DOUBLED) && in.peek() == in.peek(1))) {
      throw in.error("this character must be escaped in a class with the v flag");
    }
    return in.next();
  }
}
