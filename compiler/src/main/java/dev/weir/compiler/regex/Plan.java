package dev.weir.compiler.regex;

import dev.weir.compiler.chunk.Syntax;
import java.util.List;
import java.util.Set;

/**
 * What is taken out of one expression.
 *
 * @param output the flags that it is left with
 */
record Plan(
    Mode input, Mode output, boolean expandProperties, boolean dropModifiers, boolean dropNames) {

  static Plan of(ParsedPattern pattern, Set<Syntax> lowered) {
    Set<Syntax> used = pattern.syntax();
    Mode input = Mode.of(pattern.flags());
    boolean dropUnicode = input.unicode() && lowered.contains(Syntax.REGEX_UNICODE);
    boolean expandProperties = dropUnicode || both(Syntax.REGEX_UNICODE_PROPERTIES, used, lowered);
    boolean dropSets = expandProperties || lowered.contains(Syntax.REGEX_UNICODE_SETS);
    // Classes can be written out only in the grammar without the v flag.
    boolean dropModifiers =
        used.contains(Syntax.REGEX_MODIFIERS)
            && (dropUnicode || lowered.contains(Syntax.REGEX_MODIFIERS));
    Mode output =
        new Mode(
            input.unicode() && !dropUnicode,
            input.sets() && !dropSets && !dropModifiers,
            dropModifiers ? alwaysIgnoresCase(pattern.tokens()) : input.ignoreCase(),
            dropModifiers ? multilineForStarts(pattern.tokens(), input) : input.multiline(),
            input.dotAll() && !lowered.contains(Syntax.REGEX_DOT_ALL));
    boolean dropNames =
        both(Syntax.REGEX_NAMED_GROUPS, used, lowered)
            || both(Syntax.REGEX_DUPLICATE_NAMED_GROUPS, used, lowered);
    return new Plan(input, output, expandProperties, dropModifiers, dropNames);
  }

  private static boolean both(Syntax syntax, Set<Syntax> used, Set<Syntax> lowered) {
    return used.contains(syntax) && lowered.contains(syntax);
  }

  private static boolean alwaysIgnoresCase(List<Token> tokens) {
    return tokens.stream()
        .allMatch(
            token ->
                switch (token) {
                  case Token.Literal literal -> literal.mode().ignoreCase();
                  case Token.Choice choice -> choice.mode().ignoreCase();
                  case Token.NumberedReference reference -> reference.mode().ignoreCase();
                  case Token.NamedReference reference -> reference.mode().ignoreCase();
                  default -> true;
                });
  }

  /** Either kind of {@code $} can be written with lookahead, so {@code ^} chooses the flag. */
  private static boolean multilineForStarts(List<Token> tokens, Mode input) {
    for (Token token : tokens) {
      if (token instanceof Token.LineStart(Mode mode)) {
        return mode.multiline();
      }
    }
    return input.multiline();
  }

  boolean changesNothing() {
    return input.equals(output) && !expandProperties && !dropModifiers && !dropNames;
  }

  boolean dropsUnicode() {
    return input.unicode() && !output.unicode();
  }

  /** The flags that the output has at a place where the input has {@code mode}. */
  Mode outputAt(Mode mode) {
    if (dropModifiers) {
      return output;
    }
    boolean dotAll = mode.dotAll() && input.dotAll() == output.dotAll();
    return new Mode(output.unicode(), output.sets(), mode.ignoreCase(), mode.multiline(), dotAll);
  }

  String flags(String original) {
    return (original.contains("d") ? "d" : "")
        + (original.contains("g") ? "g" : "")
        + (output.ignoreCase() ? "i" : "")
        + (output.multiline() ? "m" : "")
        + (output.dotAll() ? "s" : "")
        + (output.sets() ? "v" : output.unicode() ? "u" : "")
        + (original.contains("y") ? "y" : "");
  }
}
