package dev.weir.compiler.regex;

import dev.weir.compiler.regex.CharacterClass.Brackets;
import dev.weir.compiler.regex.SetPrinter.Alphabet;
import dev.weir.compiler.regex.SetPrinter.Sequence;
import dev.weir.compiler.regex.Token.Group;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Writes a pattern again, token by token, without what a {@link Plan} takes out. */
final class PatternWriter {
  private static final String LINE_END = "[\\n\\r\\u2028\\u2029]";
  private static final String NOT_LINE_END = "[^\\n\\r\\u2028\\u2029]";

  /**
   * A rewritten pattern.
   *
   * @param addsLookbehind whether it has lookbehind that the original had not
   * @param referenceHeedsCase whether a backreference should ignore case, but cannot
   */
  record Written(String pattern, boolean addsLookbehind, boolean referenceHeedsCase) {}

  private final ParsedPattern pattern;
  private final List<Token> tokens;
  private final Plan plan;
  private final SetPrinter printer;
  private final boolean hasAssertions;
  private final PairBoundaries boundaries = new PairBoundaries();
  private boolean addsLookbehind;
  private boolean referenceHeedsCase;

  static Written write(ParsedPattern pattern, Plan plan) {
    return new PatternWriter(pattern, plan).writeAll();
  }

  private PatternWriter(ParsedPattern pattern, Plan plan) {
    this.pattern = pattern;
    this.tokens = pattern.tokens();
    this.plan = plan;
    Alphabet withoutFlag = plan.dropsUnicode() ? Alphabet.SURROGATE_PAIRS : Alphabet.UNITS;
    printer = new SetPrinter(plan.output().unicode() ? Alphabet.CODE_POINTS : withoutFlag);
    hasAssertions = tokens.stream().anyMatch(PairBoundaries::isAssertion);
  }

  private Written writeAll() {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < tokens.size(); i++) {
      Token next = i + 1 < tokens.size() ? tokens.get(i + 1) : new Token.Close();
      Sequence written = write(tokens.get(i), next);
      out.append(next instanceof Token.Quantifier ? SetPrinter.asAtom(written) : written.text());
      boundaries.pass(tokens.get(i));
    }
    return new Written(out.isEmpty() ? "(?:)" : out.toString(), addsLookbehind, referenceHeedsCase);
  }

  private Sequence write(Token token, Token next) {
    return switch (token) {
      case Token.Literal(int codePoint, Mode mode) -> literal(codePoint, mode);
      case Token.Choice choice -> choice(choice);
      case Token.Dot(Mode mode) -> dot(mode);
      case Token.LineStart(Mode mode) -> atom(lineStart(mode));
      case Token.LineEnd(Mode mode) -> atom(lineEnd(mode));
      case Token.WordBoundary(String source) -> atom(source);
      case Token.Open(Group group, String source) -> atom(opening(group, source));
      case Token.Close _ -> atom(")");
      case Token.Bar _ -> atom("|");
      case Token.Quantifier quantifier -> atom(quantifier.source());
      case Token.NumberedReference(int group, Mode mode) -> reference(List.of(group), mode, next);
      case Token.NamedReference(String name, String source, Mode mode) -> {
        Sequence numbered =
            reference(Objects.requireNonNull(pattern.groups().get(name)), mode, next);
        yield plan.dropNames() ? numbered : atom(source);
      }
    };
  }

  private static Sequence atom(String text) {
    return new Sequence(text, true);
  }

  private String opening(Group group, String source) {
    if (group == Group.NAMED && plan.dropNames()) {
      return "(";
    }
    return group == Group.MODIFIED && plan.dropModifiers() ? "(?:" : source;
  }

  /** Of the groups with one name at most one has matched, and the others match as empty. */
  private Sequence reference(List<Integer> groups, Mode mode, Token next) {
    referenceHeedsCase |= mode.ignoreCase() && !plan.outputAt(mode).ignoreCase();
    StringBuilder text = new StringBuilder();
    groups.forEach(group -> text.append('\\').append(group));
    boolean digitMayFollow = next instanceof Token.Literal || next instanceof Token.Choice;
    return digitMayFollow
        ? atom("(?:" + text + ")")
        : new Sequence(text.toString(), groups.size() == 1);
  }

  private String lineStart(Mode mode) {
    if (mode.multiline() == plan.outputAt(mode).multiline()) {
      return "^";
    }
    addsLookbehind = true;
    return "(?<!" + (mode.multiline() ? NOT_LINE_END : "[^]") + ")";
  }

  private String lineEnd(Mode mode) {
    if (mode.multiline() == plan.outputAt(mode).multiline()) {
      return "$";
    }
    return mode.multiline() ? "(?=" + LINE_END + "|$)" : "(?![^])";
  }

  private Sequence dot(Mode mode) {
    if (!plan.dropsUnicode() && mode.dotAll() == plan.outputAt(mode).dotAll()) {
      return atom(".");
    }
    return print(
        Members.of(mode.dotAll() ? CodePoints.ALL : CodePoints.LINE_ENDS.complement()), mode);
  }

  private Sequence literal(int codePoint, Mode mode) {
    return print(Members.of(spellings(mode).apply(codePoint)), mode);
  }

  /** What must be written for a character, given the cases that the engine will add itself. */
  private IntFunction<CodePoints> spellings(Mode mode) {
    boolean engineFolds = plan.outputAt(mode).ignoreCase();
    if (!mode.ignoreCase() || (engineFolds && !plan.dropsUnicode())) {
      return CodePoints::of;
    }
    return codePoint -> {
      CodePoints cases = CaseFolding.of(mode.unicode()).cases(codePoint);
      boolean ascii = cases.last(cases.ranges() - 1) < 0x80;
      return engineFolds && ascii ? CodePoints.of(codePoint) : cases;
    };
  }

  private Sequence choice(Token.Choice choice) {
    Mode mode = choice.mode();
    Mode output = plan.outputAt(mode);
    CharacterClass characters = choice.characters();
    boolean engineKnowsIt =
        !plan.dropsUnicode()
            && mode.ignoreCase() == output.ignoreCase()
            && !(plan.expandProperties() && characters.hasProperty());
    if (engineKnowsIt && mode.sets() == output.sets()) {
      return atom(choice.source());
    }
    String classic = engineKnowsIt && !mode.ignoreCase() ? inClassicGrammar(characters) : null;
    return classic != null ? atom(classic) : print(characters.members(mode), mode);
  }

  /** A plain union keeps its property escapes, which are far shorter than their members. */
  private @Nullable String inClassicGrammar(CharacterClass characters) {
    Brackets brackets =
        characters instanceof Brackets given
            ? given
            : new Brackets(CharacterClass.Operator.UNION, false, List.of(characters));
    if (brackets.operator() != CharacterClass.Operator.UNION || brackets.mayContainStrings()) {
      return null;
    }
    StringBuilder out = new StringBuilder(brackets.negated() ? "[^" : "[");
    List<CodePoints> rest = new ArrayList<>();
    for (CharacterClass operand : brackets.operands()) {
      if (operand instanceof CharacterClass.Property(String name, boolean negated)) {
        out.append(negated ? "\\P{" : "\\p{").append(name).append('}');
      } else {
        rest.add(operand.members(plan.input().with("", "i")).characters());
      }
    }
    return out.append(printer.ranges(CodePoints.union(rest))).append(']').toString();
  }

  private Sequence print(Members members, Mode mode) {
    // A set with all pairs would have matched the whole pair one unit earlier.
    boolean atBoundary =
        boundaries.atBoundary()
            || (!hasAssertions && members.characters().containsAll(CodePoints.ASTRAL));
    return printer.members(members, spellings(mode), atBoundary);
  }
}
