package dev.weir.compiler.regex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Which characters the {@code i} flag takes for equal. */
final class CaseFolding {
  /** No later code point has a case. */
  private static final int LAST_CASED = 0x1ffff;

  private final IntUnaryOperator canonical;
  private final Map<Integer, CodePoints> equals = new HashMap<>();

  private static final class Unicode {
    static final CaseFolding RULE = new CaseFolding(CaseFolding::simpleFold, LAST_CASED);
  }

  private static final class Legacy {
    static final CaseFolding RULE = new CaseFolding(CaseFolding::upperCase, 0xffff);
  }

  /** The rule with or without the {@code u} and {@code v} flags. */
  static CaseFolding of(boolean unicode) {
    return unicode ? Unicode.RULE : Legacy.RULE;
  }

  private CaseFolding(IntUnaryOperator canonical, int last) {
    this.canonical = canonical;
    for (int c = 0; c <= last; c++) {
      int folded = canonical.applyAsInt(c);
      if (folded != c) {
        equals.merge(folded, CodePoints.of(c, folded), CodePoints::plus);
      }
    }
  }

  private static int simpleFold(int c) {
    return switch (c) {
      // The Turkish dotted and dotless i have cases, but fold to nothing else.
      case 0x130, 0x131 -> c;
      // These fold to a twin although neither is a case of the other.
      case 0x1fd3 -> 0x390;
      case 0x1fe3 -> 0x3b0;
      case 0xfb05 -> 0xfb06;
      default -> Character.toLowerCase(Character.toUpperCase(c));
    };
  }

  private static int upperCase(int c) {
    if (Character.toUpperCase(c) == c) {
      return c;
    }
    String upper = Character.toString(c).toUpperCase(Locale.ROOT);
    return upper.length() > 1 || (c >= 0x80 && upper.charAt(0) < 0x80) ? c : upper.charAt(0);
  }

  int fold(int codePoint) {
    return canonical.applyAsInt(codePoint);
  }

  /** The character in all its cases. */
  CodePoints cases(int codePoint) {
    return equals.getOrDefault(fold(codePoint), CodePoints.of(codePoint));
  }

  /** The set with all cases of its members. */
  CodePoints close(CodePoints set) {
    if (set.isSingle()) {
      return cases(set.first(0));
    }
    List<CodePoints> parts = new ArrayList<>(List.of(set));
    for (CodePoints cases : equals.values()) {
      if (overlap(cases, set)) {
        parts.add(cases);
      }
    }
    return CodePoints.union(parts);
  }

  private static boolean overlap(CodePoints few, CodePoints many) {
    for (int range = 0; range < few.ranges(); range++) {
      for (int c = few.first(range); c <= few.last(range); c++) {
        if (many.contains(c)) {
          return true;
        }
      }
    }
    return false;
  }
}
