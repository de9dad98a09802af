package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.sheet.Feature;
import dev.weir.compiler.css.syntax.Quantity;
import dev.weir.compiler.css.syntax.Token;
import dev.weir.compiler.css.syntax.Tokens;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes media queries as level 3 does.
 *
 * <pre>{@code
 * (40em <= width < 900px)   →   (min-width:40em) and (max-width:899.98px)
 * not (hover)               →   not all and (hover)
 * (a) or (b)                →   (a),(b)
 * }</pre>
 */
final class MediaQueries {
  private static final Pattern COMPARISON = Pattern.compile("[<>]=?|=");
  private static final Pattern NAME = Pattern.compile("[a-zA-Z-]+");

  private MediaQueries() {}

  static String lower(String queries, Context context) {
    if (!context.lacks(Feature.MEDIA_RANGES)) {
      return queries;
    }
    List<Token> given = Tokens.parse(queries);
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < given.size(); i++) {
      Token token = given.get(i);
      List<Token> before = Tokens.trim(given.subList(0, i));
      List<Token> after = Tokens.trim(given.subList(i + 1, given.size()));
      boolean deniesCondition =
          token.isWord("not")
              && (before.isEmpty() || before.getLast().is(','))
              && !after.isEmpty()
              && after.getFirst().hasInner();
      out.append(
          deniesCondition
              ? "not all and"
              : token.isWord("or")
                  ? ","
                  : token.text().equals("(") ? condition(token) : token.toString());
    }
    return out.toString().equals(queries) || !context.lowers(Feature.MEDIA_RANGES)
        ? queries
        : out.toString();
  }

  private static String condition(Token block) {
    List<Token> words = Tokens.withoutBlanks(block.inner());
    if (!words.isEmpty()
        && words.stream().allMatch(it -> it.text().equals("(") || it.isWord("and"))) {
      return words.stream()
          .map(it -> it.hasInner() ? condition(it) : "and")
          .collect(Collectors.joining(" "));
    } else if (words.stream().noneMatch(it -> it.is('<') || it.is('>') || it.is('='))) {
      return block.toString();
    }
    String[] parts = COMPARISON.splitWithDelimiters(Tokens.print(words), -1);
    StringJoiner limits = new StringJoiner(" and ");
    for (int i = 1; i + 1 < parts.length; i += 2) {
      boolean nameFirst = NAME.matcher(parts[i - 1]).matches();
      String name = parts[nameFirst ? i - 1 : i + 1];
      String value = parts[nameFirst ? i + 1 : i - 1];
      boolean least = parts[i].startsWith(">") == nameFirst;
      String prefix = parts[i].equals("=") ? "" : least ? "min-" : "max-";
      limits.add(
          "("
              + prefix
              + name
              + ":"
              + (parts[i].endsWith("=") ? value : beside(value, least ? 1 : -1))
              + ")");
    }
    return limits.toString();
  }

  /** Old WebKit cuts a limit down to whole pixels, so the step up is a whole one. */
  private static String beside(String value, int direction) {
    List<Token> tokens = Tokens.parse(value);
    Quantity limit = tokens.size() == 1 ? Quantity.of(tokens.getFirst(), Map.of()) : null;
    if (limit == null) {
      return value;
    }
    double pixels = direction > 0 ? 1 : 0.02;
    double step = limit.unit().isEmpty() ? 1 : limit.unit().equals("px") ? pixels : pixels / 16;
    return new Quantity(
            limit.value() + direction * step,
            limit.value() == 0 && limit.unit().isEmpty() ? "px" : limit.unit())
        .toString();
  }
}
