package dev.weir.compiler.css.lower;

import dev.weir.compiler.css.syntax.Token;
import dev.weir.compiler.css.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lowers logical properties for horizontal text.
 *
 * <pre>{@code
 * padding-block: 1px         →   padding-top: 1px; padding-bottom: 1px
 * margin-inline-start: 1px   →   -webkit-margin-start: 1px; margin-inline-start: 1px
 * inset-inline-end: 1px      →   right: 1px, and under [dir=rtl] right: auto; left: 1px
 * }</pre>
 */
final class Logical {
  private static final Pattern SIDE =
      Pattern.compile(
          "((?:scroll-)?(?:margin|padding)|inset|border)-(inline|block)(-start|-end)?(-width|-style|-color)?");
  private static final Pattern SIZE =
      Pattern.compile("(?:min-|max-)?(?:inline|block)-size|overflow-(?:inline|block)");
  private static final Pattern CORNER = Pattern.compile("border-(start|end)-(start|end)-radius");

  private Logical() {}

  /** Empty unless it is such a property. */
  static List<Block.Line> lower(String name, Block.Line line) {
    if (name.equals("inset")) {
      List<String> values = valuesOf(line);
      int count = values.size();
      return count == 0 || count > 4
          ? List.of()
          : List.of(
              line.as("top", values.getFirst()),
              line.as("right", values.get(1 % count)),
              line.as("bottom", values.get(count > 2 ? 2 : 0)),
              line.as("left", values.get(count > 3 ? 3 : 1 % count)));
    } else if (!name.contains("inline") && !name.contains("block") && !name.endsWith("-radius")) {
      return List.of();
    } else if (SIZE.matcher(name).matches()) {
      return List.of(
          line.as(
              name.replace("inline-size", "width")
                  .replace("block-size", "height")
                  .replace("inline", "x")
                  .replace("block", "y"),
              line.value()));
    }
    Matcher corner = CORNER.matcher(name);
    if (corner.matches()) {
      return mirrored(
          line,
          corner.group(1).equals("start") ? "border-top-%-radius" : "border-bottom-%-radius",
          corner.group(2).equals("start"),
          "0");
    }
    Matcher side = SIDE.matcher(name);
    return side.matches() ? sides(side, line) : List.of();
  }

  private static List<Block.Line> sides(Matcher side, Block.Line line) {
    String box = side.group(1);
    String aspect = Objects.requireNonNullElse(side.group(4), "");
    String pattern = (box.equals("inset") ? "%" : box + "-%") + aspect;
    boolean pair = side.group(3) == null;
    List<String> values =
        !pair || (box.equals("border") && aspect.isEmpty())
            ? List.of(line.value())
            : valuesOf(line);
    List<Block.Line> lines = new ArrayList<>();
    for (String end :
        values.isEmpty() || values.size() > 2
            ? List.<String>of()
            : pair ? List.of("-start", "-end") : List.of(side.group(3))) {
      boolean start = end.equals("-start");
      String value = start ? values.getFirst() : values.getLast();
      if (side.group(2).equals("block")) {
        lines.add(line.as(pattern.replace("%", start ? "top" : "bottom"), value));
      } else if (pair && values.size() == 1) {
        lines.add(line.as(pattern.replace("%", start ? "left" : "right"), value));
      } else if (box.equals("inset") || box.startsWith("scroll")) {
        lines.addAll(
            mirrored(line.as("", value), pattern, start, box.endsWith("margin") ? "0" : "auto"));
      } else {
        lines.add(line.as("-webkit-" + box + end + aspect, value));
        lines.add(line.as(box + "-inline" + end + aspect, value));
      }
    }
    return lines;
  }

  private static List<Block.Line> mirrored(
      Block.Line line, String pattern, boolean start, String initial) {
    String near = pattern.replace("%", start ? "left" : "right");
    Block.Line mirror = line.to(Block.Audience.RIGHT_TO_LEFT);
    return List.of(
        line.as(near, line.value()),
        mirror.as(near, initial),
        mirror.as(pattern.replace("%", start ? "right" : "left"), line.value()));
  }

  /**
   * Whether the line only takes back what is meant for the other direction, so that it must come
   * first.
   */
  static boolean resets(Block.Line line) {
    return line.audience() == Block.Audience.RIGHT_TO_LEFT
        && (line.value().equals("auto") || line.value().equals("0"));
  }

  static List<String> valuesOf(Block.Line line) {
    return Tokens.withoutBlanks(Tokens.parse(line.value())).stream().map(Token::toString).toList();
  }
}
