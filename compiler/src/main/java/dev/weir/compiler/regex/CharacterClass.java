package dev.weir.compiler.regex;

import java.util.List;

/** A class in brackets, a part of one, or an escape that stands for one. */
sealed interface CharacterClass {
  record Range(int first, int last) implements CharacterClass {}

  /** {@code \d}, {@code \s}, {@code \w} or their negations. */
  record Escape(char letter) implements CharacterClass {}

  record Property(String name, boolean negated) implements CharacterClass {}

  /** {@code \q{...}}. */
  record Strings(Members members) implements CharacterClass {}

  record Brackets(Operator operator, boolean negated, List<CharacterClass> operands)
      implements CharacterClass {}

  enum Operator {
    UNION,
    INTERSECTION,
    SUBTRACTION
  }

  /** Everything that matches; if case is ignored, in all cases. */
  default Members members(Mode mode) {
    return switch (this) {
      case Range(int first, int last) ->
          inAllCases(Members.of(CodePoints.range(first, last)), mode);
      case Strings(Members members) -> inAllCases(members, mode);
      case Escape(char letter) -> {
        CodePoints named =
            switch (Character.toLowerCase(letter)) {
              case 'd' -> CodePoints.DIGITS;
              case 's' -> CodePoints.SPACES;
              default -> CodePoints.WORD;
            };
        Members members = inAllCases(Members.of(named), mode);
        yield Character.isUpperCase(letter) ? members.complement() : members;
      }
      case Property(String name, boolean negated) -> {
        Members members = UnicodeProperties.members(name);
        if (!negated) {
          yield inAllCases(members, mode);
        }
        // The flags differ here: /\P{Lu}/iu matches "A", and /\P{Lu}/iv does not.
        yield mode.sets()
            ? inAllCases(members, mode).complement()
            : inAllCases(members.complement(), mode);
      }
      case Brackets(Operator operator, boolean negated, List<CharacterClass> operands) -> {
        List<Members> parts = operands.stream().map(operand -> operand.members(mode)).toList();
        Members members =
            switch (operator) {
              case UNION -> Members.union(parts);
              case INTERSECTION -> parts.stream().reduce(Members::within).orElseThrow();
              case SUBTRACTION -> parts.stream().reduce(Members::minus).orElseThrow();
            };
        yield negated ? members.complement() : members;
      }
    };
  }

  private static Members inAllCases(Members members, Mode mode) {
    return mode.ignoreCase() ? members.ignoringCase(CaseFolding.of(mode.unicode())) : members;
  }

  /** The grammar's test, which looks at the form alone. */
  default boolean mayContainStrings() {
    return switch (this) {
      case Range _, Escape _ -> false;
      case Strings(Members members) -> !members.strings().isEmpty();
      case Property property -> UnicodeProperties.hasStrings(property.name());
      case Brackets(Operator operator, boolean _, List<CharacterClass> operands) ->
          switch (operator) {
            case UNION -> operands.stream().anyMatch(CharacterClass::mayContainStrings);
            case INTERSECTION -> operands.stream().allMatch(CharacterClass::mayContainStrings);
            case SUBTRACTION -> operands.getFirst().mayContainStrings();
          };
    };
  }

  default boolean hasProperty() {
    return this instanceof Property
        || (this instanceof Brackets brackets
            && brackets.operands().stream().anyMatch(CharacterClass::hasProperty));
  }
}
