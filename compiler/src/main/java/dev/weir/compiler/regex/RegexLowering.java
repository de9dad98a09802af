package dev.weir.compiler.regex;

import dev.weir.compiler.chunk.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Rewrites a regular expression without the syntax that the targets lack.
 *
 * <pre>
 * /(?&lt;mark&gt;.)\k&lt;mark&gt;/s   becomes   /([^])\1/ and {mark: [1]}
 * </pre>
 */
public final class RegexLowering {
  /** core-js supplies the sticky flag through its own constructor and {@code exec}. */
  private static final List<String> STICKY_BUILT_INS =
      List.of(
          "RegExp", "RegExp.prototype.exec", "RegExp.prototype.sticky", "RegExp.prototype.test");

  private RegexLowering() {}

  /**
   * Lowers the text between a literal's slashes, and its flags.
   *
   * @throws RegexSyntaxException if they are not valid
   */
  public static LoweredRegex lower(String pattern, String flags, Set<Syntax> lowered) {
    ParsedPattern parsed = PatternParser.parse(pattern, flags);
    Set<Syntax> used = parsed.syntax();
    if (used.isEmpty() || lowered.isEmpty()) {
      return new LoweredRegex(pattern, flags, false, used, List.of(), Map.of(), List.of());
    }
    Plan plan = Plan.of(parsed, lowered);
    PatternWriter.Written written =
        plan.changesNothing()
            ? new PatternWriter.Written(pattern, false, false)
            : PatternWriter.write(parsed, plan);

    List<String> warnings = new ArrayList<>();
    if (lowered.contains(Syntax.REGEX_LOOKBEHIND)) {
      if (used.contains(Syntax.REGEX_LOOKBEHIND)) {
        warnings.add(throwsWhenRun("lookbehind"));
      } else if (written.addsLookbehind()) {
        warnings.add(throwsWhenRun("^ both with and without the m modifier"));
      }
    }
    if (used.contains(Syntax.REGEX_INDICES) && lowered.contains(Syntax.REGEX_INDICES)) {
      warnings.add(throwsWhenRun("the d flag"));
    }
    boolean sticky = used.contains(Syntax.REGEX_STICKY) && lowered.contains(Syntax.REGEX_STICKY);
    boolean constructed = sticky || !warnings.isEmpty();
    if (written.referenceHeedsCase()) {
      warnings.add(
          "this regular expression's backreference will heed case once its modifiers are lowered;"
              + " use the i flag for all of it");
    }
    return new LoweredRegex(
        written.pattern(),
        plan.changesNothing() ? flags : plan.flags(flags),
        constructed,
        used,
        sticky ? STICKY_BUILT_INS : List.of(),
        plan.dropNames() ? parsed.groups() : Map.of(),
        warnings);
  }

  /** Whether a literal is valid, and has nothing that ES5 lacks. */
  public static boolean isOld(String pattern, String flags) {
    try {
      return PlainPatterns.include(pattern, flags)
          || PatternParser.parse(pattern, flags).syntax().isEmpty();
    } catch (RegexSyntaxException e) {
      return false;
    }
  }

  private static String throwsWhenRun(String feature) {
    return "this regular expression has "
        + feature
        + ", which cannot be lowered; in targets that lack it, it throws when reached";
  }
}
