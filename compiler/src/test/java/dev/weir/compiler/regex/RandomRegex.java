package dev.weir.compiler.regex;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Seeded patterns, and texts that they have a fair chance to match. */
public final class RandomRegex {
  /** With the characters whose cases differ between the two rules of folding. */
  private static final List<String> LETTERS =
      List.of(
          "a", "A", "b", "k", "s", "S", "1", "_", " ", "é", "É", "ſ", "\u212a", "ß", "ẞ", "σ", "ς",
          "😀", "😁", "𐐀", "𐐨");

  private static final List<String> CLASS_ESCAPES = words("\\d \\D \\s \\S \\w \\W");
  private static final List<String> PROPERTIES =
      words("\\p{Lu} \\P{Lu} \\p{Ll} \\P{L} \\p{sc=Greek} \\p{Emoji} \\P{Alpha} \\p{Any}");
  private static final List<String> RANGES = words("a-z A-Z 0-9 à-ÿ \\x00-\\x7f");
  private static final List<String> ASTRAL_RANGES =
      words("😀-😁 \\u{10400}-\\u{10410} \\u0100-\\u{10ffff}");
  private static final List<String> NOISE =
      words(
          "( ) (?: (?= (?! (?<= (?<a> (?<b> \\k<a> \\k [ [^ ] { } {1} {2,1} {1,} * + ? | ^ $ . - -- && & \\ \\1 \\2 \\8 \\0 \\01"
              + " \\c \\cA \\c1 \\x4 \\x41 \\u004 \\u0041 \\u{41} \\u{110000} \\ud83d\\ude00 \\p \\p{L} \\p{l} \\p{RGI_Emoji_Flag_Sequence}"
              + " \\q{ \\q{ab|c} \\b \\d \\- \\/ \\a a b 1 , < > ! ~~ 😀");

  private final Random random;

  private String flags = "";
  private int groups;

  public RandomRegex(long seed) {
    this.random = new Random(seed);
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }

  public String nextFlags() {
    flags =
        pick(List.of("", "i"))
            + pick(List.of("", "m"))
            + pick(List.of("", "s"))
            + pick(List.of("", "u", "u", "v"));
    return flags;
  }

  /** A valid pattern for the last flags. */
  public String pattern() {
    groups = 0;
    return random.nextInt(6) == 0
        ? "(?:(?<twin>" + sequence(1) + ")|(?<twin>" + sequence(1) + "))\\k<twin>"
        : alternatives(0);
  }

  /** Pieces of syntax in any order, which seldom make a valid pattern. */
  public String noise() {
    StringBuilder out = new StringBuilder();
    for (int i = random.nextInt(1, 7); i > 0; i--) {
      out.append(pick(NOISE));
    }
    return out.toString();
  }

  public List<String> subjects() {
    List<String> subjects = new ArrayList<>();
    for (int length = 0; length < 16; length += 2) {
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < length; i++) {
        text.append(random.nextInt(8) == 0 ? "\n" : pick(LETTERS));
      }
      subjects.add(text.toString());
    }
    return subjects;
  }

  private String alternatives(int depth) {
    return sequence(depth) + (random.nextInt(4) == 0 ? "|" + sequence(depth) : "");
  }

  private String sequence(int depth) {
    StringBuilder out = new StringBuilder();
    for (int i = random.nextInt(1, 4); i > 0; i--) {
      out.append(term(depth));
    }
    return out.toString();
  }

  private String term(int depth) {
    return switch (random.nextInt(depth < 2 ? 12 : 10)) {
      case 0 -> pick(words("^ $ \\b"));
      case 10 -> pick(words("(?= (?! (?<= (?<!")) + alternatives(depth + 1) + ")";
      default -> atom(depth) + (random.nextInt(3) == 0 ? pick(words("* + ? +? {2} {0,2}")) : "");
    };
  }

  private String atom(int depth) {
    return switch (random.nextInt(depth < 2 ? 9 : 7)) {
      case 0 -> ".";
      case 1 -> classEscape();
      case 2, 3 -> brackets(0, true);
      case 4 -> groups == 0 ? "\\n" : "\\k<n" + random.nextInt(groups) + ">";
      case 7 -> "(?<n" + groups++ + ">" + alternatives(depth + 1) + ")";
      case 8 ->
          pick(words("( (?: (?i: (?-i: (?s: (?-s: (?m: (?-m: (?is-m:"))
              + alternatives(depth + 1)
              + ")";
      default -> pick(LETTERS);
    };
  }

  private boolean unicode() {
    return flags.contains("u") || flags.contains("v");
  }

  private String classEscape() {
    return pick(unicode() && random.nextBoolean() ? PROPERTIES : CLASS_ESCAPES);
  }

  private String brackets(int depth, boolean stringsAllowed) {
    boolean negated = random.nextInt(3) == 0;
    String operator = flags.contains("v") ? pick(List.of("", "", "--", "&&")) : "";
    List<String> operands = new ArrayList<>();
    for (int i = random.nextInt(1, 4); i > 0; i--) {
      operands.add(operand(depth, stringsAllowed && !negated, operator.isEmpty()));
    }
    return (negated ? "[^" : "[") + String.join(operator, operands) + "]";
  }

  private String operand(int depth, boolean stringsAllowed, boolean rangesAllowed) {
    boolean sets = flags.contains("v");
    int kind = random.nextInt(6);
    if (kind == 0 && sets && depth < 2) {
      return brackets(depth + 1, stringsAllowed);
    }
    if (kind == 1 && sets && stringsAllowed) {
      // The single character has no case: V8, against the standard, does not fold those.
      return "\\q{"
          + pick(LETTERS)
          + pick(LETTERS)
          + "|"
          + pick(List.of("1", "1b", "ab", "abk", ""))
          + "}";
    }
    if (kind == 2 && rangesAllowed) {
      return pick(unicode() && random.nextBoolean() ? ASTRAL_RANGES : RANGES);
    }
    return kind == 3 ? classEscape() : pick(LETTERS);
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
