package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.sheet.Feature;
import dev.weir.compiler.css.sheet.SheetFacts;
import dev.weir.compiler.css.syntax.Rule;
import dev.weir.compiler.css.syntax.Token;
import dev.weir.compiler.css.syntax.Tokens;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Lets the transform properties cascade each by itself, in custom properties that do not inherit.
 *
 * <pre>{@code
 * scale: 150%   →   --weir-scale: scale(1.5); transform: var(--weir-translate) var(--weir-rotate) …
 * }</pre>
 */
final class Transforms {
  /** In the order in which they apply. */
  static final List<String> PROPERTIES = List.of("translate", "rotate", "scale", "transform");

  private static final String ALL =
      "var(--weir-translate) var(--weir-rotate) var(--weir-scale) var(--weir-transform)";
  private static final Set<String> NOTHING = Set.of("none", "initial", "unset", "revert");

  private Transforms() {}

  /** For every element. With all four blank, the transform is {@code none}. */
  static List<Rule> resets(int offset) {
    return PROPERTIES.stream()
        .map(name -> Rule.declaration("--weir-" + name, " ", offset))
        .toList();
  }

  static List<Block.Line> cascading(String name, Block.Line line, Context context) {
    return List.of(
        line.as("--weir-" + name, call(name, line.value(), context)),
        new Block.Line(line.audience(), "transform", ALL, line.important(), line.offset()));
  }

  /** In a key frame the functions stand in the transform itself, so that they are interpolated. */
  static void joinInFrame(List<Block.Line> lines, Context context) {
    Map<Integer, Block.Line> found = new TreeMap<>();
    lines.forEach(
        line -> found.put(PROPERTIES.indexOf(line.name().toLowerCase(Locale.ROOT)), line));
    found.remove(-1);
    if (found.keySet().stream().anyMatch(index -> index < 3)
        && context.lowers(Feature.TRANSFORMS)) {
      StringJoiner calls = new StringJoiner(" ");
      found.forEach((index, line) -> calls.add(call(PROPERTIES.get(index), line.value(), context)));
      lines.removeAll(found.values());
      lines.add(
          found
              .values()
              .iterator()
              .next()
              .as("transform", calls.toString().isBlank() ? "none" : calls.toString()));
    }
  }

  private static String call(String name, String value, Context context) {
    List<Token> parts = Tokens.withoutBlanks(Tokens.parse(value));
    if (parts.isEmpty() || NOTHING.contains(value.toLowerCase(Locale.ROOT))) {
      return " ";
    } else if (name.equals("transform") || parts.getFirst().isWord("inherit")) {
      return value;
    } else if (name.equals("scale")) {
      parts.forEach(part -> context.cast(part, SheetFacts.Role.SCALE));
      parts = Values.withoutUnit(parts, "%", 0.01);
    } else if (name.equals("rotate") && parts.size() == 2) {
      int axis = parts.getFirst().kind() == Token.Kind.WORD ? 0 : 1;
      return "rotate" + parts.get(axis) + "(" + parts.get(1 - axis) + ")";
    }
    return name
        + (parts.size() > 2 ? "3d(" : "(")
        + parts.stream().map(Token::toString).collect(Collectors.joining(","))
        + ")";
  }

  /** A transition of one of them is one of the transform. */
  static List<Token> inTransition(List<Token> value) {
    return value.stream()
        .map(
            token ->
                token.kind() == Token.Kind.WORD && PROPERTIES.contains(token.name())
                    ? Token.written("transform")
                    : token)
        .toList();
  }
}
