package dev.weir.compiler.regex;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** Writes sets of characters and strings as short ASCII patterns. */
final class SetPrinter {
  /** What the pattern is matched against. */
  enum Alphabet {
    /** Code units, as in the original. */
    UNITS,
    /** Code points: the {@code u} flag stays. */
    CODE_POINTS,
    /** Code units, standing in for the code points of the original. */
    SURROGATE_PAIRS
  }

  /**
   * Part of a pattern.
   *
   * @param atom whether a quantifier after it would apply to all of it
   */
  record Sequence(String text, boolean atom) {}

  private static final String TRAIL = "[\\udc00-\\udfff]";

  private final Alphabet alphabet;

  SetPrinter(Alphabet alphabet) {
    this.alphabet = alphabet;
  }

  /**
   * Writes a pattern for any one member, the longest first.
   *
   * @param cases gives what a character of a string matches
   * @param atBoundary whether the place is known not to be inside a surrogate pair
   */
  Sequence members(Members members, IntFunction<CodePoints> cases, boolean atBoundary) {
    // Strings are grouped by first character, and first characters by what may follow them.
    Map<Integer, Set<String>> tails = new TreeMap<>();
    for (String string : members.strings()) {
      if (!string.isEmpty()) {
        int first = string.codePointAt(0);
        String tail = string.substring(Character.charCount(first));
        tails.computeIfAbsent(first, _ -> new HashSet<>()).add(tail);
      }
    }
    Map<String, CodePoints> headsByTail = new LinkedHashMap<>();
    tails.forEach(
        (first, rest) -> {
          if (members.characters().contains(first)) {
            rest.add("");
          }
          Members following = new Members(CodePoints.NONE, rest);
          String tail =
              rest.size() == 1 && rest.contains("") ? "" : members(following, cases, true).text();
          headsByTail.merge(tail, cases.apply(first), CodePoints::plus);
        });
    CodePoints heads = CodePoints.union(List.copyOf(headsByTail.values()));
    headsByTail.merge("", members.characters().minus(heads), CodePoints::plus);

    List<Sequence> alternatives = new ArrayList<>();
    headsByTail.forEach(
        (tail, set) -> {
          List<Sequence> head = alternatives(set, atBoundary);
          if (tail.isEmpty()) {
            alternatives.addAll(head);
          } else {
            alternatives.add(new Sequence(oneOf(head).text() + tail, false));
          }
        });
    Sequence all = oneOf(alternatives);
    return members.strings().contains("") ? new Sequence(asAtom(all) + "?", false) : all;
  }

  static String asAtom(Sequence sequence) {
    return sequence.atom() ? sequence.text() : "(?:" + sequence.text() + ")";
  }

  private static Sequence oneOf(List<Sequence> alternatives) {
    if (alternatives.size() == 1) {
      return alternatives.getFirst();
    }
    List<String> texts = alternatives.stream().map(Sequence::text).toList();
    return new Sequence(texts.isEmpty() ? "[]" : "(?:" + String.join("|", texts) + ")", true);
  }

  private List<Sequence> alternatives(CodePoints set, boolean atBoundary) {
    List<Sequence> alternatives = new ArrayList<>();
    CodePoints simple = alphabet == Alphabet.CODE_POINTS ? set : set.within(CodePoints.BMP);
    if (alphabet == Alphabet.SURROGATE_PAIRS) {
      simple = simple.minus(CodePoints.LEADS);
      trailsByLeads(set.within(CodePoints.ASTRAL))
          .forEach(
              (trails, leads) -> alternatives.add(new Sequence(atom(leads) + atom(trails), false)));
      CodePoints leads = set.within(CodePoints.LEADS);
      if (!leads.isEmpty()) {
        alternatives.add(new Sequence(atom(leads) + "(?!" + TRAIL + ")", false));
      }
      // Without lookbehind, a lone trail surrogate cannot be told from the second half of a pair.
      // Missing the first is the lesser evil: well-formed text has none.
      CodePoints trails = set.within(CodePoints.TRAILS);
      if (!atBoundary && !trails.isEmpty()) {
        simple = simple.minus(trails);
        alternatives.add(new Sequence("^" + atom(trails), false));
      }
    }
    if (!simple.isEmpty()) {
      alternatives.addFirst(new Sequence(atom(simple), true));
    }
    return alternatives;
  }

  /** For each set of trail surrogates, the lead surrogates that it may follow. */
  private static Map<CodePoints, CodePoints> trailsByLeads(CodePoints astral) {
    Map<Integer, List<CodePoints>> trailsOfLead = new TreeMap<>();
    for (int range = 0; range < astral.ranges(); range++) {
      for (int c = astral.first(range); c <= astral.last(range); c = (c | 0x3ff) + 1) {
        int last = Math.min(c | 0x3ff, astral.last(range));
        trailsOfLead
            .computeIfAbsent((int) Character.highSurrogate(c), _ -> new ArrayList<>())
            .add(CodePoints.range(Character.lowSurrogate(c), Character.lowSurrogate(last)));
      }
    }
    Map<CodePoints, CodePoints> leads = new LinkedHashMap<>();
    trailsOfLead.forEach(
        (lead, trails) ->
            leads.merge(CodePoints.union(trails), CodePoints.of(lead), CodePoints::plus));
    return leads;
  }

  private String atom(CodePoints set) {
    if (set.isSingle()) {
      return character(set.first(0), Cursor.SYNTAX_CHARACTERS);
    }
    CodePoints everything = alphabet == Alphabet.CODE_POINTS ? CodePoints.ALL : CodePoints.BMP;
    String positive = ranges(set);
    String negative = "^" + ranges(everything.minus(set));
    String shortest = negative.length() < positive.length() ? negative : positive;
    return shortest.equals("\\d") || shortest.equals("\\s") ? shortest : "[" + shortest + "]";
  }

  /** The inside of a class. */
  String ranges(CodePoints all) {
    StringBuilder out = new StringBuilder();
    CodePoints set = all;
    if (set.containsAll(CodePoints.SPACES)
        && set.minus(CodePoints.SPACES).ranges() < set.ranges()) {
      out.append("\\s");
      set = set.minus(CodePoints.SPACES);
    }
    for (int range = 0; range < set.ranges(); range++) {
      int first = set.first(range);
      int last = set.last(range);
      if (first == '0' && last == '9') {
        out.append("\\d");
        continue;
      }
      out.append(character(first, "\\[]^-/"));
      if (last > first) {
        out.append(last > first + 1 ? "-" : "").append(character(last, "\\[]^-/"));
      }
    }
    return out.toString();
  }

  private String character(int c, String special) {
    int control = "\t\n\f\r".indexOf(c);
    if (control >= 0) {
      return "\\" + "tnfr".charAt(control);
    }
    if (c >= ' ' && c <= '~') {
      return (special.indexOf(c) >= 0 ? "\\" : "") + (char) c;
    }
    if (c <= 0xff) {
      return "\\x" + HexFormat.of().toHexDigits((byte) c);
    }
    // Braces keep two lone surrogates from being read as a pair.
    boolean braces =
        alphabet == Alphabet.CODE_POINTS && (c > 0xffff || Character.isSurrogate((char) c));
    return braces
        ? "\\u{" + Integer.toHexString(c) + "}"
        : "\\u" + HexFormat.of().toHexDigits((char) c);
  }
}
